//! `cliques` without `--count`: threads search, and one writes what they hand it.

use std::io::{self, Write};
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, mpsc};
use std::time::{Duration, Instant};

use anyhow::{Result, anyhow};

use super::chunks::{Chunk, ChunkSender};
use super::job::{Job, completeness};
use super::phrases;
use crate::cliques::enumeration::{Visitor, visit_on_threads};
use crate::command::{output, search};
use crate::formats::SetLines;
use crate::{Monitor, Stop};

/// The search waits once the writer is this many chunks behind.
const MAX_WAITING_CHUNKS: usize = 8;

pub(super) fn run(job: Job, limit: u64, monitor: &Arc<Monitor>) -> Result<()> {
    let selection = job.selection.clone();
    let written = Arc::new(AtomicU64::new(0));
    let counted = Arc::clone(&written);
    // On a terminal the cliques are their own progress, and a status would come between them.
    let shows_status = !output::is_terminal(&job.output);
    let status = || match shows_status {
        true => format!("{} cliques so far; Ctrl-C stops with those", written.load(Relaxed)),
        false => String::new(),
    };
    let stop = search::watch(monitor, Duration::MAX, status, move |monitor| {
        let mut stop = None;
        output::write(&job.output, |out| {
            stop = Some(stream(&job, limit, monitor, &counted, out)?);
            Ok(())
        })
        .map(|()| stop)
    })?;
    // There is no reason for stopping if the reader has closed the pipe, and then nothing more is
    // said.
    if let Some(stop) = stop.map_err(|_| anyhow!("the search did not stop"))?? {
        let listed = phrases::counted_cliques(written.load(Relaxed), &selection);
        output::say(format_args!("listed {listed}{}", completeness("list", stop)));
    }
    Ok(())
}

fn stream(
    job: &Job,
    limit: u64,
    monitor: &Monitor,
    written: &AtomicU64,
    out: &mut dyn Write,
) -> io::Result<Stop> {
    let started = Instant::now();
    if job.is_json {
        out.write_all(br#"{"cliques":["#)?;
    }
    let (sender, chunks) = mpsc::sync_channel(MAX_WAITING_CHUNKS);
    let stop = std::thread::scope(|scope| {
        let searcher = std::thread::Builder::new()
            .spawn_scoped(scope, || search(job, limit, monitor, sender))?;
        let write = |chunk: Chunk| {
            let (text, cliques) = (chunk.text(), chunk.cliques);
            let is_the_first = written.fetch_add(cliques, Relaxed) == 0;
            let needless_comma = usize::from(job.is_json && is_the_first && cliques > 0);
            out.write_all(&text[needless_comma..]).and_then(|()| out.flush())
        };
        chunks.into_iter().try_for_each(write).inspect_err(|_| monitor.interrupt())?;
        searcher.join().map_err(|_| io::Error::other("the search failed"))
    })?;
    if job.is_json {
        out.write_all(b"]")?;
        job.end_json(stop, started.elapsed(), out)?;
    }
    out.flush().map(|()| stop)
}

fn search(job: &Job, limit: u64, monitor: &Monitor, sender: mpsc::SyncSender<Chunk>) -> Stop {
    let formatter = SetLines::new(&job.fields, job.is_json);
    let remaining = (limit < u64::MAX).then(|| AtomicU64::new(limit));
    let mut senders: Vec<ChunkSender> = (0..job.threads)
        .map(|_| ChunkSender::new(&formatter, remaining.as_ref(), sender.clone()))
        .collect();
    let mut visitors: Vec<&mut dyn Visitor> =
        senders.iter_mut().map(|senders| senders as _).collect();
    let stop = visit_on_threads(&job.file.graph, &job.selection, monitor, &mut visitors);
    _ = senders.iter_mut().try_for_each(ChunkSender::send);
    stop.expect("the vertices to be contained were checked")
}
