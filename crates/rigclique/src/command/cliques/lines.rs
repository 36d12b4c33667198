//! One thread's cliques as text, which it hands on in chunks.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::mpsc::SyncSender;
use std::time::{Duration, Instant};

use crate::cliques::enumeration::Visitor;

/// The bytes that are written at once: what a pipe holds.
const CHUNK: usize = 1 << 16;
/// A slow search hands on what it has this often.
const LONGEST_HELD: Duration = Duration::from_millis(50);
/// A field is copied in blocks of so many bytes, each of which is one instruction.
const BLOCK: usize = 16;

/// Each vertex's field and a comma, one after another.
pub(super) struct Fields {
    /// With a block to spare.
    text: Vec<u8>,
    starts: Vec<usize>,
}

impl Fields {
    pub fn new(fields: &[String]) -> Self {
        let (mut text, mut starts) = (Vec::new(), vec![0]);
        for field in fields {
            text.extend_from_slice(field.as_bytes());
            text.push(b',');
            starts.push(text.len());
        }
        text.extend([0; BLOCK]);
        Self { text, starts }
    }
}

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
    fields: &'a Fields,
    /// In JSON each clique is a list, after a comma.
    is_json: bool,
    /// How many more all threads may list, if there is a limit.
    room: Option<&'a AtomicU64>,
    chunk: Chunk,
    last_sent: Instant,
    sender: SyncSender<Chunk>,
}

impl<'a> Lines<'a> {
    pub fn new(
        fields: &'a Fields,
        is_json: bool,
        room: Option<&'a AtomicU64>,
        sender: SyncSender<Chunk>,
    ) -> Self {
        Self { fields, is_json, room, chunk: Chunk::new(), last_sent: Instant::now(), sender }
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
        let is_full = |room: &AtomicU64| {
            room.fetch_update(Relaxed, Relaxed, |room| room.checked_sub(1)).is_err()
        };
        if self.room.is_some_and(is_full) {
            return ControlFlow::Break(());
        }
        let (Fields { text: all, starts }, text) = (self.fields, &mut self.chunk.text);
        if self.is_json {
            text.extend_from_slice(b",[");
        }
        for &vertex in clique {
            let (start, end) = (starts[vertex], starts[vertex + 1]);
            let length = text.len() + end - start;
            text.extend_from_slice(&all[start..start + BLOCK]);
            if end > start + BLOCK {
                text.extend_from_slice(&all[start + BLOCK..end]);
            }
            text.truncate(length);
        }
        *text.last_mut().expect("a clique has a vertex") = if self.is_json { b']' } else { b'\n' };
        self.chunk.cliques += 1;
        if text.len() >= CHUNK { self.send() } else { ControlFlow::Continue(()) }
    }

    fn pause(&mut self) -> ControlFlow<()> {
        let is_due = self.chunk.cliques > 0 && self.last_sent.elapsed() >= LONGEST_HELD;
        if is_due { self.send() } else { ControlFlow::Continue(()) }
    }
}
