//! Running the command in a scratch folder.

use std::fs;
use std::process::{Command, Stdio};

use serde_json::Value;

/// A temporary folder in which the command runs.
pub struct Folder(pub tempfile::TempDir);

impl Folder {
    /// Creates a folder that holds `files`, each given by its name and its text.
    pub fn with(files: &[(&str, &str)]) -> Self {
        let folder = tempfile::tempdir().unwrap();
        files.iter().for_each(|(name, text)| fs::write(folder.path().join(name), text).unwrap());
        Self(folder)
    }

    /// Creates a folder with `hard.clq`, a graph whose clique number no test has the time to prove.
    pub fn with_hard_graph() -> Self {
        let folder = Self::with(&[]);
        folder.run("generate --n 700 --m 50000 --p 0.007 --seed 1 -o hard.clq", 0);
        folder
    }

    /// Prepares a run of the command. `arguments` is split at spaces, and `_` stands for a space within one.
    pub fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_rigclique"));
        command
            .args(arguments.split(' ').map(|word| word.replace('_', " ")))
            .current_dir(self.0.path());
        command.stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    /// Runs the command under a limit on memory of `megabytes`, and returns its status and its standard error.
    #[cfg(target_os = "linux")]
    pub fn run_capped(&self, megabytes: u64, arguments: &str) -> (Option<i32>, String) {
        let script = format!(r#"ulimit -v {} && exec "$0" {arguments}"#, megabytes << 10);
        let mut command = Command::new("sh");
        command.args(["-c", &script, env!("CARGO_BIN_EXE_rigclique")]);
        // A threaded OpenBLAS would reserve memory for each of the machine's cores.
        command.env("OPENBLAS_NUM_THREADS", "1").env_remove("MALLOC_ARENA_MAX");
        let output = command.current_dir(self.0.path()).output().unwrap();
        (output.status.code(), String::from_utf8(output.stderr).unwrap())
    }

    /// Runs the command, asserts that it ends with `status`, and returns its standard output and standard error.
    pub fn run(&self, arguments: &str, status: i32) -> [String; 2] {
        let output = self.command(arguments).output().unwrap();
        let printed = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        assert_eq!(output.status.code(), Some(status), "{arguments}: {printed:?}");
        printed
    }

    /// Runs the command with `--json`, asserts that it succeeds, and returns the parsed output.
    pub fn json(&self, arguments: &str) -> Value {
        serde_json::from_str(&self.run(&format!("{arguments} --json"), 0)[0]).unwrap()
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.0.path().join(name)).unwrap()
    }
}
