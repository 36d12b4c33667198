//! Writing to pipes and terminals, whose readers may stall.

use std::io::{self, Write};
use std::path::Path;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use crate::formats;

/// The most bytes that Linux writes to a pipe either whole or not at all.
const MAX_ATOMIC_BYTES: usize = 4096;

static WRITES_BEGUN: AtomicU64 = AtomicU64::new(0);
static WRITES_ENDED: AtomicU64 = AtomicU64::new(0);

/// How many writes to any [`Stream`] had begun and ended at some moment.
#[derive(Clone, Copy)]
pub struct Activity {
    begun: u64,
    ended: u64,
}

impl Activity {
    /// Whether a write is under way, and none has ended since `earlier`.
    pub fn is_stalled_since(self, earlier: Self) -> bool {
        self.begun > self.ended && self.ended == earlier.ended
    }
}

pub fn activity() -> Activity {
    Activity { begun: WRITES_BEGUN.load(Relaxed), ended: WRITES_ENDED.load(Relaxed) }
}

/// Returns whether `path` leads to something other than a regular file. The path `-` is standard output.
pub fn is_a_stream(path: &Path) -> bool {
    if path.as_os_str() == "-" {
        !Path::new("/dev/stdout").is_file()
    } else {
        formats::is_special_file(path)
    }
}

/// Returns whether a write failed because the reader of its pipe has gone, as `head` does.
pub fn is_closed_pipe(error: &io::Error) -> bool {
    /// Windows has three codes for that. This one is not among those that Rust calls a broken pipe.
    const ERROR_PIPE_NOT_CONNECTED: i32 = 233;
    error.kind() == io::ErrorKind::BrokenPipe
        || cfg!(windows) && error.raw_os_error() == Some(ERROR_PIPE_NOT_CONNECTED)
}

/// A writer whose stalls show in [`activity`]. It writes a few whole lines at a time, so that a slow reader
/// is seen to make progress, and one that is given up on is not left with half a clique.
pub struct Stream<W>(pub W);

impl<W: Write> Write for Stream<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let piece = &bytes[..bytes.len().min(MAX_ATOMIC_BYTES)];
        let end = piece.iter().rposition(|&byte| byte == b'\n').map_or(piece.len(), |at| at + 1);
        let _write = Underway::begin();
        self.0.write(&piece[..end])
    }

    fn flush(&mut self) -> io::Result<()> {
        let _write = Underway::begin();
        self.0.flush()
    }
}

/// A call that may block, which counts as one write of the [`activity`] until this is dropped.
pub struct Underway(());

impl Underway {
    pub fn begin() -> Self {
        WRITES_BEGUN.fetch_add(1, Relaxed);
        Self(())
    }
}

impl Drop for Underway {
    fn drop(&mut self) {
        WRITES_ENDED.fetch_add(1, Relaxed);
    }
}
