//! One thread's cliques as text, which it hands on in chunks.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::mpsc::SyncSender;
use std::time::{Duration, Instant};

use crate::cliques::enumeration::Visitor;
use crate::formats::SetLines;

/// The bytes that are written at once: what a pipe holds.
const CHUNK: usize = 1 << 16;
/// A slow search hands on what it has this often.
const LONGEST_HELD: Duration = Duration::from_millis(50);

/// Whole lines, and how many.
pub(super) struct Chunk {
    pub text: Vec<u8>,
    pub cliques: u64,
}

impl Chunk {
    fn new() -> Self {
        Self { text: Vec::with_capacity(2 * CHUNK), cliques: 0 }
    }
}

#[repr(align(128))]
pub(super) struct Lines<'a> {
    spelling: &'a SetLines,
    /// How many more all threads may list, if there is a limit.
    room: Option<&'a AtomicU64>,
    chunk: Chunk,
    last_sent: Instant,
    sender: SyncSender<Chunk>,
}

impl<'a> Lines<'a> {
    pub fn new(
        spelling: &'a SetLines,
        room: Option<&'a AtomicU64>,
        sender: SyncSender<Chunk>,
    ) -> Self {
        Self { spelling, room, chunk: Chunk::new(), last_sent: Instant::now(), sender }
    }

    /// Breaks off if the writer has gone.
    pub fn send(&mut self) -> ControlFlow<()> {
        let sent = self.sender.send(std::mem::replace(&mut self.chunk, Chunk::new()));
        self.last_sent = Instant::now();
        if sent.is_ok() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    }
}

impl Visitor for Lines<'_> {
    fn visit(&mut self, clique: &[usize]) -> ControlFlow<()> {
        if let Some(room) = self.room
            && room.fetch_update(Relaxed, Relaxed, |room| room.checked_sub(1)).is_err()
        {
            return ControlFlow::Break(());
        }
        self.spelling.append(clique, &mut self.chunk.text);
        self.chunk.cliques += 1;
        if self.chunk.text.len() >= CHUNK { self.send() } else { ControlFlow::Continue(()) }
    }

    fn pause(&mut self) -> ControlFlow<()> {
        let is_due = self.chunk.cliques > 0 && self.last_sent.elapsed() >= LONGEST_HELD;
        if is_due { self.send() } else { ControlFlow::Continue(()) }
    }
}
