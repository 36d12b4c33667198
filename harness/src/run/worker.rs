//! Worker processes. They are processes, not threads, because ARPACK runs one solve at a time in
//! a process.
//!
//! A worker is this program started again as `worker`. It reads a [`Batch`] and writes its records,
//! each as a length and that many bytes, until its input closes.

use std::io::{self, Read, Write};
use std::path::PathBuf;
use std::process::{Child, Command, Stdio};
use std::sync::mpsc;

use anyhow::{Context, Result, anyhow};
use rigclique_trials::reply::{self, Reply};

use super::{Batch, INTERRUPTED_STATUS, Interrupted};
use crate::{process::exit_at_once, record::Record};

/// The parent's end of a worker.
pub(super) struct Worker(Child);

impl Worker {
    pub fn start() -> Result<Self> {
        // Under an emulator this program cannot be started directly, so `just check-ports` names a script.
        let launcher = std::env::var_os("RIGCLIQUE_WORKER").map(PathBuf::from);
        let mut command = Command::new(launcher.map_or_else(std::env::current_exe, Ok)?);
        command.arg("worker").stdin(Stdio::piped()).stdout(Stdio::piped());
        // A worker is one core, whichever BLAS the system's ARPACK links.
        command.envs(
            ["OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "RAYON_NUM_THREADS"]
                .map(|name| (name, "1")),
        );
        Ok(Self(command.spawn().context("cannot start a worker process")?))
    }

    pub fn run(&mut self, batch: &Batch) -> Result<Vec<Record>> {
        let (input, output) =
            self.0.stdin.as_mut().zip(self.0.stdout.as_mut()).expect("both are piped");
        match send(input, &postcard::to_stdvec(batch)?).and_then(|()| receive(output)) {
            Ok(bytes) => reply::decode(&bytes)?.map_err(|message| anyhow!(message)),
            Err(_) => match self.0.wait()? {
                // Ctrl-C reaches the workers too, and may do so first.
                status if status.code() == Some(INTERRUPTED_STATUS) => Err(Interrupted.into()),
                status => Err(anyhow!("a worker ended while running {} ({status})", batch.model)),
            },
        }
    }
}

impl Drop for Worker {
    fn drop(&mut self) {
        // Waiting closes its input, which ends it.
        self.0.wait().ok();
    }
}

/// Runs a worker's loop, which answers each batch on standard input until that closes.
pub fn serve() -> Result<()> {
    let (sender, batches) = mpsc::channel();
    // Reading on a thread of its own notices at once that the parent has gone, even by `kill -9`.
    std::thread::spawn(move || {
        while receive(&mut io::stdin()).is_ok_and(|bytes| sender.send(bytes).is_ok()) {}
        exit_at_once(0)
    });
    for bytes in batches {
        let batch: Batch = postcard::from_bytes(&bytes)?;
        let reply: Reply = batch.run().map_err(|error| format!("{error:#}"));
        if send(&mut io::stdout().lock(), &reply::encode(&reply)?).is_err() {
            break;
        }
    }
    Ok(())
}

fn send(pipe: &mut impl Write, bytes: &[u8]) -> io::Result<()> {
    pipe.write_all(&[&(bytes.len() as u64).to_le_bytes(), bytes].concat())?;
    pipe.flush()
}

fn receive(pipe: &mut impl Read) -> io::Result<Vec<u8>> {
    let mut length = [0; 8];
    pipe.read_exact(&mut length)?;
    let mut bytes = vec![0; u64::from_le_bytes(length) as usize];
    pipe.read_exact(&mut bytes)?;
    Ok(bytes)
}
