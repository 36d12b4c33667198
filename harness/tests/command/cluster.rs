//! Life on a cluster: submitting to Slurm, a job's memory, and building with what is installed.
//!
//! sbatch, cargo and pkg-config are stand-ins here. `just slurm-test` uses a real Slurm.

use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::process::Command;

use crate::scratch::{PROGRAM, Scratch, finish, in_repository};

const SMALL: &str = "n = 60\nm = 6\nk = 1\np = 0.2\ntrials = 4\n";
/// An experiment for which one worker needs about 190 MB.
const MEDIUM: &str = "n = 20000\nm = 1000\nk = 1\np = 0.1\ntrials = 1\nseries = ['greedy']\n";
/// An experiment for which no machine has the memory.
const HUGE: &str = "n = 9000000\nm = 10\nk = 1\np = 0.1\ntrials = 1\nseries = ['greedy']\n";

/// Builds the command for a script of the repository, with each of the stand-in `programs` first on
/// its search path.
fn script(scratch: &Scratch, path: &str, programs: &[(&str, &str)]) -> Command {
    fs::create_dir_all(scratch.path("bin")).unwrap();
    for (name, body) in programs {
        let name = format!("bin/{name}");
        scratch.write(&name, format!("#!/bin/sh\n{body}\n"));
        fs::set_permissions(scratch.path(&name), fs::Permissions::from_mode(0o755)).unwrap();
    }
    let mut command = Command::new(in_repository(path));
    let search_path = format!("{}:/usr/bin:/bin", scratch.path("bin").display());
    command.current_dir(scratch.path("")).env_clear().env("PATH", search_path);
    command
}

/// A stand-in for sbatch that logs its calls. Like the real one, it prints no job number when it is
/// quiet or only tests. Nor does it for `--mute`.
const SBATCH: &str = r#"echo "$SBATCH_ARRAY_INX $*" >>calls
case " $* " in *" -Q "* | *" --qui"* | *" --test-only "* | *" --mute "*) ;; *) echo 7 ;; esac"#;

fn submit(scratch: &Scratch, experiment: &str, options: &str) -> Command {
    scratch.write("e.toml", experiment);
    let mut command = script(scratch, "scripts/slurm-submit", &[("sbatch", SBATCH)]);
    command.args([PROGRAM, "e.toml", "50"]).args(options.split_whitespace());
    command
}

#[test]
fn a_throttle_applies_to_the_shards_only() {
    let in_full = ["--array=0-49%10", "--array 0-49%10", "-a 0-49%10", "-a0-9%10", "--array=%10"];
    for array in in_full.into_iter().chain(["--arr=0-49%10", "--ar 0-49%10", "-Qa%10", ""]) {
        let scratch = Scratch::new();
        let mut command = submit(&scratch, SMALL, &format!("--time 5 {array} -p batch"));
        if array.is_empty() {
            command.env("SBATCH_ARRAY_INX", "0-49%10");
        }
        assert_eq!(finish(&mut command, 0).err.contains("not 0-9"), array == "-a0-9%10");
        let calls = scratch.read("calls");
        let (shards, merge) = calls.split_once('\n').unwrap();
        assert!(shards.contains(" --time 5 -p batch --parsable --array 0-49%10 "), "{shards}");
        assert!(
            merge.contains(" --time 5 -p batch --parsable --dependency afterany:7 "),
            "{merge}"
        );
        assert!(!merge.contains("%10"), "{merge}");
    }
}

#[test]
fn a_quiet_submission_queues_the_merge() {
    for quiet in ["--quiet", "--qui", "-Q", "-HQ"] {
        let scratch = Scratch::new();
        assert_eq!(finish(&mut submit(&scratch, SMALL, quiet), 0).out, "");
        assert!(scratch.read("calls").contains("--dependency afterany:7 "), "{quiet}");
    }
}

#[test]
fn no_merge_waits_for_a_job_that_has_no_number() {
    let scratch = Scratch::new();
    let tested = finish(&mut submit(&scratch, SMALL, "--test"), 0);
    assert!(tested.out.contains("nothing was submitted"));
    assert!(finish(&mut submit(&scratch, SMALL, "--mute"), 1).err.contains("no merge is queued"));
    assert!(!scratch.read("calls").contains("afterany"));
}

#[test]
fn a_submission_is_checked_against_the_jobs_memory_not_the_login_nodes() {
    let scratch = Scratch::new();
    for options in ["--mem=100", "--mem 300M -c 4", "--mem-per-cpu 100M", "--mem-per-c=100M"] {
        assert!(finish(&mut submit(&scratch, MEDIUM, options), 1).err.contains("the job has"));
    }
    assert!(!scratch.path("calls").exists());
    for options in ["", "--mem=900T"] {
        assert!(finish(&mut submit(&scratch, HUGE, options), 0).out.contains("no estimated time"));
    }
    assert!(scratch.fail("run e.toml --out out").err.contains("of memory"));
}

#[test]
fn a_run_sees_its_slurm_jobs_memory() {
    let scratch = Scratch::new();
    scratch.write("e.toml", MEDIUM);
    let by_node = [("SLURM_MEM_PER_NODE", "100")];
    let by_cpu = [("SLURM_MEM_PER_CPU", "25"), ("SLURM_CPUS_ON_NODE", "4")];
    for variables in [&by_node[..], &by_cpu] {
        let mut command = scratch.command("run e.toml --out out");
        let message = finish(command.envs(variables.iter().copied()), 1).err;
        assert!(message.contains("this Slurm job has 100.00 MiB"), "{message}");
    }
}

/// In a mount namespace of its own, the run sees stand-in files. They limit one group and no other:
/// its own, or the one above it.
#[cfg(target_os = "linux")]
#[test]
fn a_run_sees_the_limits_of_its_control_groups() {
    const LIMIT_ONE_GROUP: &str = r#"
        mount -t tmpfs none /sys/fs/cgroup || exit 77
        v1=$(sed -n 's/^[0-9]*:memory://p' /proc/self/cgroup)
        v2=$(sed -n 's/^0:://p' /proc/self/cgroup)
        if [ -n "$v1" ]; then root=/sys/fs/cgroup/memory own=$v1; else root=/sys/fs/cgroup own=$v2; fi
        group=$root${own%/}
        limited=$group
        if [ "$1" = parent ] && [ "$group" != $root ]; then limited=${group%/*}; fi
        mkdir -p "$group"
        while [ "$group" != /sys/fs ]; do
            if [ "$group" = "$limited" ]; then limit=104857600; else limit=9223372036854771712; fi
            echo $limit | tee "$group/memory.max" >"$group/memory.limit_in_bytes"
            echo 1 | tee "$group/memory.current" >"$group/memory.usage_in_bytes"
            printf 'anon 1\ntotal_rss 1\n' >"$group/memory.stat"
            group=${group%/*}
        done
        exec "$0" run e.toml --out out"#;
    let scratch = Scratch::new();
    scratch.write("e.toml", MEDIUM);
    for limited in ["own", "parent"] {
        let mut command = Command::new("unshare");
        command.args(["--map-root-user", "--mount", "sh", "-c", LIMIT_ONE_GROUP, PROGRAM, limited]);
        let output = command.current_dir(scratch.path("")).output().ok();
        let output = output.filter(|output| output.status.code() != Some(77));
        match output.map(|output| String::from_utf8(output.stderr).unwrap()) {
            Some(message) if !message.starts_with("unshare:") => {
                assert!(message.contains("control group has 100.00 MiB"), "{limited}: {message}");
            }
            _ => eprintln!("skipped: this system allows no mount namespace"),
        }
    }
}

const CARGO: (&str, &str) = ("cargo", "echo \"$* [$BINDGEN_EXTRA_CLANG_ARGS] [$RUSTFLAGS]\"");

/// A stand-in for pkg-config that finds ARPACK under a prefix of its own, as that of Homebrew or conda is.
const PKG_CONFIG: (&str, &str) = (
    "pkg-config",
    "case $1 in --variable=libdir) echo /prefix/lib ;; --cflags*) echo -I/prefix/include/arpack ;; esac",
);

/// A stand-in for a C compiler that names its headers' folder, and links any program.
const LINKING_CC: (&str, &str) = (
    "cc",
    r#"case $1 in -print*) echo /cc/include ;; *) echo '#!/bin/sh' >"$5"; chmod +x "$5" ;; esac"#,
);

/// Builds `scripts/workspace build` in a conda environment that has libclang, with these stand-ins.
fn build_under_conda(scratch: &Scratch, cargo: (&str, &str), cc: (&str, &str)) -> Command {
    fs::create_dir_all(scratch.path("lib")).unwrap();
    fs::create_dir_all(scratch.path("target")).unwrap();
    scratch.write("lib/libclang.so.13", "");
    let mut command = script(scratch, "scripts/workspace", &[cargo, PKG_CONFIG, cc]);
    command.arg("build").env("CONDA_PREFIX", scratch.path(""));
    command
}

#[test]
fn arpacks_paths_reach_bindgen_and_the_linker() {
    let scratch = Scratch::new();
    assert_eq!(
        finish(&mut build_under_conda(&scratch, CARGO, LINKING_CC), 0).out,
        "build --locked [ -idirafter /cc/include -I/prefix/include] [ -Clink-arg=-Wl,-rpath,/prefix/lib]\n"
    );
}

#[test]
fn an_arpack_that_cannot_be_linked_is_left_out() {
    let scratch = Scratch::new();
    let printed = finish(&mut build_under_conda(&scratch, CARGO, ("cc", "exit 1")), 0);
    assert_eq!(printed.out, "build --locked --no-default-features [] []\n");
    assert!(printed.err.contains("linked to the ARPACK in /prefix/lib"), "{}", printed.err);
}

#[test]
fn only_a_failure_of_the_binding_falls_back_on_faer() {
    let failing_with = |message: &str| {
        format!(
            "case $* in *--no-default-features*) echo built ;; *) echo '{message}' >&2; exit 101 ;; esac"
        )
    };
    let scratch = Scratch::new();
    let cargo = failing_with("failed to download `faer`");
    let printed = finish(&mut build_under_conda(&scratch, ("cargo", &cargo), LINKING_CC), 101);
    assert_eq!(printed.out, "");

    let cargo = failing_with("failed to run custom build command for `arpack-ng-sys v0.2.1`");
    let mut build = build_under_conda(&scratch, ("cargo", &cargo), LINKING_CC);
    for is_first in [true, false] {
        let printed = finish(&mut build, 0);
        assert_eq!(printed.out, "built\n");
        assert!(printed.err.contains("the binding to ARPACK did not build"), "{}", printed.err);
        // The second build remembers, and does not try again.
        assert_eq!(printed.err.contains("custom build command"), is_first);
    }
}

#[test]
fn bootstrap_carries_on_without_root_or_arpack() {
    let scratch = Scratch::new();
    let programs = [
        CARGO,
        ("pkg-config", "exit 1"),
        ("id", "echo 1000"),
        ("sudo", "exit 1"),
        ("apt-get", "echo 'apt-get ran'"),
    ];
    let mut command = script(&scratch, "bootstrap", &programs);
    let printed = finish(command.arg("test").env("HOME", scratch.path("")), 0);
    assert!(printed.out.starts_with("test --locked --no-default-features"));
    assert!(printed.err.contains("apt install libarpack2-dev"), "{}", printed.err);
    assert!(printed.err.contains("with faer alone"), "{}", printed.err);
}

#[cfg(not(feature = "arpack"))]
#[test]
fn asking_for_arpack_says_how_to_get_it() {
    let scratch = Scratch::new();
    scratch.write("e.toml", format!("solver = 'arpack'\n{SMALL}"));
    assert!(scratch.fail("run e.toml --out out").err.contains("install ARPACK"));
}
