//! The searches in turns, and how the work is shared among them.

use std::sync::Mutex;

use rigclique_graph::{BitGraph, Graph};

use super::exact::{Colouring, Goal, Proof};
use super::{
    blocks, cores::Cores, edge_weighting::EdgeWeighting, local_search::LocalSearch,
    ranking::Ranking,
};
use crate::{Effort, Monitor, Outcome, Stop, effort::Threads, greedy, label_search::LabelSearch};

/// The word operations in the first spell and in the longest. Each is twice the last.
const FIRST_SPELL: u64 = 1 << 18;
const LONGEST_SPELL: u64 = 1 << 27;
/// After this much work the helpers have mostly done what they can, and a proof within reach gets more.
const SETTLED_WORK: u64 = 1 << 27;
/// Local search gets most of the work while the proof is forecast to take this many times all the work
/// so far, and label search from the lower ratio. Forecasts are often twenty times too high.
const OUT_OF_REACH: f64 = 1000.0;
const FAR_OFF: f64 = 50.0;
/// A clique is expected of the bound's size if the best is within this many vertices of it.
const NEAR_THE_BOUND: usize = 4;
/// Local search copies at most this many vertices of a sparse graph into a matrix.
const MOST_COPIED: usize = 1 << 13;
const MOST_LOCAL_THREADS: usize = 8;
/// Fewer vertices than this are searched sooner than threads start.
const LEAST_THREADED: usize = 100;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Aim {
    Proof,
    /// The largest clique, and a proof if one is within reach.
    LargestClique,
}

/// The parts of a spell that each search gets.
#[derive(Clone, Copy)]
struct Shares {
    proof: u64,
    colouring: u64,
    swaps: u64,
    weighting: u64,
    labels: u64,
}

impl Shares {
    const EARLY: Self = Self { proof: 64, colouring: 6, swaps: 4, weighting: 4, labels: 6 };
    const SETTLED: Self = Self { proof: 128, colouring: 1, swaps: 8, weighting: 1, labels: 0 };
    const WITHIN_REACH: Self =
        Self { proof: 128, colouring: 1, swaps: 12, weighting: 8, labels: 4 };
    const NEAR_THE_BOUND: Self =
        Self { proof: 32, colouring: 4, swaps: 2, weighting: 48, labels: 1 };
    const OUT_OF_REACH: Self = Self { proof: 6, colouring: 2, swaps: 20, weighting: 40, labels: 8 };
    /// Far from a proof, while label search is doing as well as any.
    const FOR_LABELS: Self = Self { proof: 6, colouring: 1, swaps: 4, weighting: 4, labels: 64 };

    fn of(self, spell: u64) -> Self {
        let whole = self.proof + self.colouring + self.swaps + self.weighting + self.labels;
        let part = |share: u64| (spell * share).div_ceil(whole);
        Self {
            proof: part(self.proof),
            colouring: part(self.colouring),
            swaps: part(self.swaps),
            weighting: part(self.weighting),
            labels: part(self.labels),
        }
    }
}

/// The length of each spell, until the budget is spent or a limit is reached.
pub(super) fn spells(effort: &Effort, monitor: &Monitor) -> impl Iterator<Item = u64> {
    let mut next = FIRST_SPELL;
    let mut left = effort.budget.unwrap_or(u64::MAX);
    std::iter::from_fn(move || {
        let spell = next.min(left);
        left -= spell;
        next = LONGEST_SPELL.min(2 * spell);
        (spell > 0 && monitor.limit_reached().is_none()).then_some(spell)
    })
}

pub(super) fn search(graph: &dyn Graph, aim: Aim, effort: &Effort, monitor: &Monitor) -> Outcome {
    monitor.offer(&greedy::search(graph));
    let mut cores = Cores::able_to_beat(graph, monitor.size_to_beat());
    monitor.offer(&greedy::along(graph, cores.vertices.iter().copied().take(MOST_COPIED)));
    cores.keep_able_to_beat(monitor.size_to_beat());
    let threads = if cores.vertices.len() < LEAST_THREADED { 1 } else { effort.threads };
    let mut portfolio = Portfolio {
        graph,
        aim,
        effort,
        monitor,
        threads: Threads::new(&Effort { threads, ..*effort }),
        proof: Proof::new(Ranking::by_degeneracy(graph, cores)),
        colouring: None,
        locals: Vec::new(),
        labels: None,
        work: 0,
    };
    let is_proved = spells(effort, monitor).any(|spell| portfolio.advance(spell));
    let best = monitor.size_to_beat();
    monitor.bound_by(if is_proved { best } else { portfolio.proof.bound(best) });
    monitor.outcome(if is_proved { Stop::Proved } else { Stop::Budget })
}

/// One thread's local searches.
struct Local {
    swaps: LocalSearch,
    weighting: Option<EdgeWeighting>,
}

struct Portfolio<'a> {
    graph: &'a dyn Graph,
    aim: Aim,
    effort: &'a Effort,
    monitor: &'a Monitor,
    threads: Threads,
    proof: Proof,
    // Each of these is set up only once the work so far would pay for that.
    colouring: Option<Mutex<Colouring>>,
    locals: Vec<Mutex<Local>>,
    labels: Option<LabelSearch<'a>>,
    work: u64,
}

impl Portfolio<'_> {
    /// Runs one spell, and says whether the best clique is proved maximum.
    fn advance(&mut self, spell: u64) -> bool {
        let monitor = self.monitor;
        self.work += spell;
        self.set_up();
        if monitor.is_proved() {
            return true;
        }
        let shares = self.shares().of(spell);
        if let Some(labels) = &mut self.labels {
            labels.advance(shares.labels * self.threads.count() as u64, &self.threads, monitor);
        }
        // A thread that is done with these joins the proof, whose work all threads draw on.
        let help = |thread: usize| {
            if let Some(local) = self.locals.get(thread) {
                let Local { swaps, weighting } = &mut *local.lock().expect("no holder panics");
                swaps.advance(
                    shares.swaps + if weighting.is_some() { 0 } else { shares.weighting },
                    monitor,
                );
                weighting
                    .iter_mut()
                    .for_each(|weighting| weighting.advance(shares.weighting, monitor));
            }
            if let Some(colouring) = self.colouring.as_ref().filter(|_| thread == 0) {
                colouring.lock().expect("no holder panics").advance(
                    shares.colouring,
                    monitor.size_to_beat(),
                    monitor,
                );
            }
        };
        if self.proof.advance(shares.proof, &self.threads, &Goal::larger_than_best(monitor), help) {
            return true;
        }

        self.proof.note_work(shares.proof * self.threads.count() as u64);
        let best = monitor.size_to_beat();
        if let Some(colouring) = &mut self.colouring {
            let colouring = colouring.get_mut().expect("no holder panics");
            monitor.bound_by(colouring.colours().max(best));
            if colouring.is_far_better_than(self.proof.ranking(), best) {
                self.proof =
                    Proof::new(Ranking::in_order(self.graph, colouring.vertices_by_class()));
            }
        }
        monitor.bound_by(self.proof.ranking().colours.max(best));
        monitor.is_proved()
    }

    fn shares(&self) -> Shares {
        let best = self.monitor.size_to_beat();
        let is_near = self
            .monitor
            .own_bound()
            .is_some_and(|bound| bound <= best + NEAR_THE_BOUND.min(best / 8));
        let remoteness = self.proof.forecast() / self.work as f64;
        let labels_lead = self.labels.as_ref().is_some_and(|labels| labels.is_promising(best));
        let mut shares = match self.aim {
            _ if is_near => Shares::NEAR_THE_BOUND,
            Aim::LargestClique if labels_lead && remoteness > FAR_OFF => Shares::FOR_LABELS,
            Aim::LargestClique if remoteness > OUT_OF_REACH => Shares::OUT_OF_REACH,
            _ if self.work < SETTLED_WORK => Shares::EARLY,
            Aim::LargestClique => Shares::WITHIN_REACH,
            Aim::Proof => Shares::SETTLED,
        };
        shares.labels *= u64::from(self.labels.as_ref().is_some_and(|labels| !labels.is_over()));
        shares
    }

    fn set_up(&mut self) {
        let ranking = self.proof.ranking();
        let order = ranking.vertices.len() as u64;
        let copied = if ranking.matrix().is_some() { u16::MAX.into() } else { MOST_COPIED }
            .min(ranking.vertices.len());
        // A sparse graph's proof finds its cliques well enough, unless it is a long one.
        let locals_pay = ranking.matrix().is_some() || self.work >= 8 * (copied * copied) as u64;
        if self.locals.is_empty() && locals_pay {
            let vertices = &ranking.vertices[..copied];
            let whole = ranking.matrix().filter(|matrix| matrix.order() == copied).cloned();
            let matrix: BitGraph = whole.unwrap_or_else(|| self.graph.induced(vertices));
            let local = |thread| Local {
                swaps: LocalSearch::new(matrix.clone(), vertices.to_vec(), self.effort.rng(thread)),
                weighting: None,
            };
            self.locals = (0..self.threads.count().min(MOST_LOCAL_THREADS) as u64)
                .map(local)
                .map(Mutex::new)
                .collect();
        }
        let has_paid = |cost: u64| self.work >= cost;
        if let Some(matrix) =
            ranking.matrix().filter(|_| self.colouring.is_none() && has_paid(32 * order * order))
            && let Some(colouring) = Colouring::new(matrix, &ranking.vertices)
        {
            self.colouring = Some(Mutex::new(colouring));
            blocks::bound(matrix, &ranking.vertices, self.monitor);
            for (thread, local) in (MOST_LOCAL_THREADS as u64..).zip(&mut self.locals) {
                local.get_mut().expect("no holder panics").weighting =
                    EdgeWeighting::new(matrix, &ranking.vertices, self.effort.rng(thread));
            }
        }
        if self.aim == Aim::LargestClique
            && self.labels.is_none()
            && locals_pay
            && has_paid(1000 * self.graph.order() as u64)
        {
            self.labels = Some(LabelSearch::new(self.graph, self.effort));
        }
    }
}
