//! The neighbourhoods that are still to be searched, and how threads share them.

use std::sync::atomic::{AtomicI64, AtomicUsize, Ordering::SeqCst};
use std::sync::{Mutex, MutexGuard};
use std::time::Duration;

use rigclique_graph::Graph;

use super::bound::Strength;
use super::branch::{self, Search};
use super::goal::Goal;
use crate::cores::Cores;
use crate::effort::Threads;
use crate::search::ranking::{Marks, Neighbourhood, Ranking};

/// The word operations between looks at the limits and at idle threads.
const SLICE: u64 = 1 << 18;
const IDLE_WAIT: Duration = Duration::from_micros(50);

/// A search, or a part of one, with the rank of its root.
struct Task {
    root: usize,
    search: Box<dyn Search>,
}

/// How far the proof had come after some work.
#[derive(Clone, Copy)]
struct Milestone {
    work: f64,
    roots: f64,
}

/// A proof in progress, which can be advanced a little at a time.
pub(crate) struct Proof {
    ranking: Ranking,
    next_root: AtomicUsize,
    /// Tasks that a spell ended in the middle of, or that a busy thread gave away.
    waiting: Mutex<Vec<Task>>,
    /// The roots that were done at the end of the last whole spell. One that is abandoned loses its tasks.
    settled_roots: usize,
    milestones: Vec<Milestone>,
    /// For tests of one bound alone.
    pub(super) strength: Option<Strength>,
}

/// What the threads of one spell share.
struct Spell<'a> {
    goal: &'a Goal<'a>,
    operations: AtomicI64,
    busy: AtomicUsize,
    idle: AtomicUsize,
}

impl Spell<'_> {
    /// Says whether the spell goes on.
    fn spend(&self, operations: u64, nodes: u64) -> bool {
        let left = self.operations.fetch_sub(operations as i64, SeqCst) - operations as i64;
        self.goal.proceed(nodes) && left > 0
    }
}

impl Proof {
    pub fn new(ranking: Ranking) -> Self {
        Self {
            ranking,
            next_root: 0.into(),
            waiting: Mutex::default(),
            settled_roots: 0,
            milestones: Vec::new(),
            strength: None,
        }
    }

    pub fn ranking(&self) -> &Ranking {
        &self.ranking
    }

    /// Searches for about `operations` word operations a thread, and says whether the proof is done.
    /// Each thread first runs `before` with its number.
    pub fn advance(
        &mut self,
        operations: u64,
        threads: &Threads,
        goal: &Goal,
        before: impl Fn(usize) + Sync,
    ) -> bool {
        let of_all_threads = operations * threads.count() as u64;
        let spell = Spell {
            goal,
            operations: (of_all_threads as i64).into(),
            busy: 0.into(),
            idle: 0.into(),
        };
        threads.map(threads.count(), |thread| {
            before(thread);
            self.work(&spell);
        });
        self.note_milestone(of_all_threads);
        self.settled_roots = self.first_open_root();
        self.settled_roots == self.ranking.vertices.len()
    }

    fn note_milestone(&mut self, operations: u64) {
        let work = self.milestones.last().map_or(0.0, |last| last.work) + operations as f64;
        let roots = self.next_root.load(SeqCst).min(self.ranking.vertices.len()) as f64;
        self.milestones.push(Milestone { work, roots });
    }

    /// The work that the whole proof will take, if that grows as a power of the number of roots, as it
    /// has since a quarter of the work so far. It is 0 until there is something to go by.
    pub fn forecast(&self) -> f64 {
        let Some(now) = self.milestones.last() else { return 0.0 };
        let earlier = self.milestones.partition_point(|then| then.work <= now.work / 4.0);
        let Some(then) = self.milestones[..earlier].last() else { return 0.0 };
        let power =
            libm::log(now.work / then.work) / libm::log((now.roots + 1.0) / then.roots.max(1.0));
        now.work * libm::pow(self.ranking.vertices.len() as f64 / now.roots.max(1.0), power)
    }

    /// A size that no clique exceeds, if the best one has `best` vertices.
    pub fn bound(&self, best: usize) -> usize {
        self.ranking.bound(best, self.settled_roots)
    }

    fn first_open_root(&self) -> usize {
        let unstarted = self.next_root.load(SeqCst).min(self.ranking.vertices.len());
        self.waiting().iter().map(|task| task.root).fold(unstarted, usize::min)
    }

    fn waiting(&self) -> MutexGuard<'_, Vec<Task>> {
        self.waiting.lock().expect("no holder panics")
    }

    fn work(&self, spell: &Spell) {
        let mut marks = Marks::default();
        while spell.spend(0, 0) {
            spell.busy.fetch_add(1, SeqCst);
            let waiting = self.waiting().pop();
            let has_roots = self.next_root.load(SeqCst) < self.ranking.vertices.len();
            let is_idle = waiting.is_none() && !has_roots;
            if let Some(task) = waiting.or_else(|| self.next_task(spell, &mut marks)) {
                self.run(task, spell);
            }
            let others_are_busy = spell.busy.fetch_sub(1, SeqCst) > 1;
            if is_idle {
                if !others_are_busy {
                    return;
                }
                spell.idle.fetch_add(1, SeqCst);
                std::thread::sleep(IDLE_WAIT);
                spell.idle.fetch_sub(1, SeqCst);
            }
        }
    }

    fn run(&self, mut task: Task, spell: &Spell) {
        loop {
            let allowed = spell.operations.load(SeqCst).clamp(1, SLICE as i64) as u64;
            let progress = task.search.advance(allowed, spell.goal);
            let goes_on = spell.spend(progress.operations, progress.nodes);
            if progress.is_over {
                return;
            }
            if !goes_on {
                return self.waiting().push(task);
            }
            if spell.idle.load(SeqCst) > self.waiting().len() {
                self.waiting()
                    .extend(task.search.split().map(|search| Task { root: task.root, search }));
            }
        }
    }

    /// The search from the next root that no filter rules out; `None` also after a slice of filtering.
    fn next_task(&self, spell: &Spell, marks: &mut Marks) -> Option<Task> {
        let order = self.ranking.vertices.len();
        let mut spent = 0;
        let mut task = None;
        while task.is_none() && spent < SLICE {
            let best = spell.goal.size_to_beat();
            let root = self.next_root.fetch_add(1, SeqCst);
            if root >= order
                || self
                    .ranking
                    .core_numbers
                    .as_ref()
                    .is_some_and(|numbers| (numbers[root] as usize) < best)
            {
                self.next_root.store(order, SeqCst);
                break;
            }
            task = self
                .ranking
                .before(root, best, marks, &mut spent)
                .map(|around| self.task(root, around, best, &mut spent));
        }
        spell.spend(spent, 0);
        task
    }

    fn task(&self, root: usize, around: Neighbourhood, best: usize, spent: &mut u64) -> Task {
        let Neighbourhood { mut ranks, mut graph } = around;
        *spent += (1000 + ranks.len() * (40 + ranks.len() / 8)) as u64;
        if self.ranking.core_numbers.is_some() {
            // Colouring bounds are tightest in the neighbourhood's own degeneracy order.
            let kept = Cores::able_to_beat(&graph, best.saturating_sub(1)).vertices;
            ranks = kept.iter().map(|&place| ranks[place]).collect();
            graph = graph.induced(&kept);
        }
        let strength = self.strength.unwrap_or_else(|| Strength::for_graph(&graph));
        let vertices = &self.ranking.vertices;
        let members = ranks.into_iter().map(|rank| vertices[rank]).collect();
        Task { root, search: branch::search(&graph, members, vertices[root], strength) }
    }
}
