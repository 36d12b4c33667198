//! The stages of a recovery, and the evidence that chooses among them.
//!
//! The runs go through each round together and share nothing, so threads do not change the result.

use std::sync::Mutex;

use super::doubt::Doubt;
use super::prior::{Habits, Prior};
use super::run::{Allowance, Run, Stage, fitted};
use super::{
    agreement::Agreement, completion, cover::Cover, edges::Edges, listing::Listing, peeling,
    regrow::Grower,
};
use crate::{Effort, Monitor, effort::Threads};

const RUNS: usize = 4;
const FEWEST_RUNS: usize = 2;
/// From this many edges there are only two runs, to keep time and memory in bounds.
const MANY_EDGES: usize = 1 << 19;
/// The most work of one round over all runs, in the quickest look-ups: from half a second to three.
const ROUND_WORK: u64 = 120_000_000;

/// Runs that agree less than this are stuck in different places, unless their groups are small.
const STUCK_AGREEMENT: f64 = 0.3;
/// Runs that agree less than this on small groups have found few of many good explanations.
const LOOSE_AGREEMENT: f64 = 0.75;
/// Runs that agree this well while they are hot need only to cool, unless they have many groups, which
/// one round hardly visits.
const SETTLED_AGREEMENT: f64 = 0.98;
const MANY_GROUPS: usize = 20_000;
/// Where a larger share of the groups is in doubt, as among many small ones, changing those unsettles the rest.
const SLIGHT_DOUBT: f64 = 0.25;
/// Groups are small if this share of all memberships is in those that sampling can propose.
const SMALL_SHARE: f64 = 0.6;

const LOOSE_ROUNDS: usize = 10;
const MISFITS: [f64; 2] = [0.3, 2.0];
const ANNEALING_ROUNDS: usize = 5;
const TEMPERATURES: [f64; 2] = [1.0, 0.2];
const MOVES_A_GROUP: u64 = 20;
const LOOSE_MOVES_A_GROUP: u64 = 1000;
/// The first rounds of sampling only forget where they began.
const UNCOUNTED_SAMPLES: usize = 8;
const SAMPLES: usize = 16;
const SAMPLING_MOVES_A_GROUP: u64 = 500;
/// A sampled group is reported if it is likelier than not.
const REPORTED_SHARE: f64 = 0.5;

/// What the search ends with.
pub(super) struct Ending {
    pub listing: Listing,
    pub agreement: Agreement,
    pub is_out_of_budget: bool,
}

pub(super) fn search(edges: &Edges, effort: &Effort, monitor: &Monitor) -> Ending {
    let mut runs = Runs::new(edges, effort, monitor);
    if edges.counts.is_none() {
        runs.recover_without_counts();
        return runs.most_typical();
    }

    runs.start(runs.planned);
    let greedy = runs.most_typical().listing;
    if runs.groups_are_small() {
        runs.round(Stage::Anneal { temperature: TEMPERATURES[0] as f32 }, MOVES_A_GROUP);
        if runs.mean_agreement() < LOOSE_AGREEMENT {
            return runs.consensus_of_samples();
        }
    } else if runs.mean_agreement() < STUCK_AGREEMENT {
        // Only a long run gets unstuck, so two share the work.
        runs.runs.truncate(FEWEST_RUNS);
        for misfit in geometric(MISFITS, LOOSE_ROUNDS) {
            runs.round(Stage::Loose { misfit }, LOOSE_MOVES_A_GROUP);
        }
        runs.each(|run| run.tighten(monitor));
    }
    runs.anneal();
    let mut ending = runs.most_typical();
    // Where groups are variants of one another, the prior overcharges the large ones, and annealing
    // trades them for fragments. It then ends with more groups than it began with.
    if !runs.groups_are_small() && greedy.groups().len() < ending.listing.groups().len() {
        ending.agreement.add(greedy.groups());
        ending.listing = greedy;
    }
    ending
}

/// `count` values from the first of `ends` to the second, in a constant ratio.
fn geometric([first, last]: [f64; 2], count: usize) -> impl Iterator<Item = f32> {
    (0..count)
        .map(move |at| (first * libm::pow(last / first, at as f64 / (count - 1) as f64)) as f32)
}

struct Runs<'a, 'm> {
    edges: &'a Edges<'a>,
    runs: Vec<Mutex<Run<'a>>>,
    threads: Threads,
    monitor: &'m Monitor,
    effort: &'m Effort,
    /// How many runs share the budget.
    planned: usize,
    /// The starts and moves that each run may still make.
    budget: u64,
}

impl<'a, 'm> Runs<'a, 'm> {
    fn new(edges: &'a Edges<'a>, effort: &'m Effort, monitor: &'m Monitor) -> Self {
        let planned = if edges.ends.len() < MANY_EDGES { RUNS } else { FEWEST_RUNS };
        let mut runs = Self {
            edges,
            runs: Vec::new(),
            threads: Threads::new(effort),
            monitor,
            effort,
            planned,
            budget: 0,
        };
        runs.budget = runs.budget_of_a_run();
        runs
    }

    fn budget_of_a_run(&self) -> u64 {
        self.effort.budget.map_or(u64::MAX, |budget| budget.div_ceil(self.planned as u64))
    }

    /// Makes the first passes of further runs, until there are `count`.
    fn start(&mut self, count: usize) {
        let Self { edges, effort, monitor, .. } = *self;
        let earlier = self.runs.len();
        let budget = self.budget_of_a_run();
        let habits = Habits::of(edges);
        let prior = Prior::first(edges, habits);
        let started = self.threads.map(count - earlier, |index| {
            let mut rng = effort.rng((earlier + index) as u64);
            let mut cover = Cover::new(edges, prior.clone());
            let starts = if peeling::is_called_for(edges) {
                peeling::add_unlikely_cliques(&mut cover, budget, &mut rng, monitor)
            } else {
                0
            };
            let mut grower = Grower::new(cover, rng);
            grower.explain_all(monitor);
            (Run { grower, habits, doubtful: None }, starts)
        });
        for (run, starts) in started {
            self.runs.push(Mutex::new(run));
            self.budget = self.budget.min(budget - starts);
        }
    }

    fn each<T: Send>(&self, work: impl Fn(&mut Run<'a>) -> T + Sync) -> Vec<T> {
        self.threads.map(self.runs.len(), |index| {
            work(&mut self.runs[index].lock().expect("no holder panics"))
        })
    }

    fn covers(&mut self) -> impl Iterator<Item = &Cover<'a>> {
        self.runs.iter_mut().map(|run| &run.get_mut().expect("no holder panics").grower.cover)
    }

    fn may_go_on(&self) -> bool {
        self.budget > 0 && self.monitor.limit_reached().is_none()
    }

    fn round(&mut self, stage: Stage, moves_a_group: u64) {
        if self.may_go_on() {
            let look_ups = ROUND_WORK / self.edges.look_up_work() / self.runs.len() as u64;
            let allowance = Allowance { look_ups, moves: self.budget, moves_a_group };
            let moves = self.each(|run| run.round(stage, allowance, self.monitor));
            self.budget -= moves.into_iter().max().unwrap_or(0);
        }
    }

    fn anneal(&mut self) {
        let has_many_groups = self.has_many_groups();
        for (round, temperature) in geometric(TEMPERATURES, ANNEALING_ROUNDS).enumerate() {
            let is_first_or_last = round == 0 || round + 1 == ANNEALING_ROUNDS;
            if is_first_or_last
                || has_many_groups
                || self.may_go_on() && self.mean_agreement() < SETTLED_AGREEMENT
            {
                self.round(Stage::Anneal { temperature }, MOVES_A_GROUP);
            }
        }
    }

    /// Two first passes that leave no doubt are the answer. Otherwise all the runs anneal and complete
    /// their groups, and where few are in doubt, moves begin only at those.
    fn recover_without_counts(&mut self) {
        let mut completed = Vec::new();
        for count in [FEWEST_RUNS, self.planned] {
            self.start(count);
            // Their rounds use up a fixed amount of work anyway, and copies would only add to the memory.
            if self.has_many_groups() {
                continue;
            }
            completed.extend(self.completed_copies(completed.len()));
            let doubt = Doubt::among(&completed);
            if doubt.groups.is_empty() {
                return self.go_on_from(completed, &doubt);
            }
            if count == self.planned && doubt.share <= SLIGHT_DOUBT {
                self.go_on_from(completed, &doubt);
                break;
            }
        }
        self.anneal();
        self.each(|run| completion::complete_groups(&mut run.grower.cover, self.monitor));
    }

    /// Of the covers of the runs from `first` on, each with the prior that fits it.
    fn completed_copies(&self, first: usize) -> Vec<Cover<'a>> {
        self.threads.map(self.runs.len() - first, |index| {
            let run = self.runs[first + index].lock().expect("no holder panics");
            let mut cover = run.grower.cover.clone();
            completion::complete_groups(&mut cover, self.monitor);
            cover.set_prior(fitted(&cover, run.habits));
            cover
        })
    }

    fn go_on_from(&mut self, covers: Vec<Cover<'a>>, doubt: &Doubt) {
        for (run, cover) in self.runs.iter_mut().zip(covers) {
            let run = run.get_mut().expect("no holder panics");
            run.grower.cover = cover;
            run.doubtful = Some(doubt.groups.clone());
        }
    }

    fn has_many_groups(&mut self) -> bool {
        self.covers().any(|cover| cover.groups.len() >= MANY_GROUPS)
    }

    fn add_covers_to(&mut self, agreement: &mut Agreement) {
        self.covers().for_each(|cover| agreement.add(cover.all().map(|(members, _)| members)));
    }

    fn agreement(&mut self) -> Agreement {
        let mut agreement = Agreement::default();
        self.add_covers_to(&mut agreement);
        agreement
    }

    /// The share of one run's groups that another has too.
    fn mean_agreement(&mut self) -> f64 {
        let agreement = self.agreement();
        let count = self.runs.len() as f64;
        let with_itself = self.covers().map(|cover| agreement.with(cover)).sum::<f64>();
        (with_itself - 1.0) / (count - 1.0)
    }

    /// It goes by memberships, since a poor cover of large groups has many small ones too.
    fn groups_are_small(&mut self) -> bool {
        let mut small = 0;
        let mut all = 0;
        for (members, _) in self.covers().flat_map(Cover::all) {
            small += if members.len() <= super::sampling::LARGEST { members.len() } else { 0 };
            all += members.len();
        }
        small as f64 >= SMALL_SHARE * all as f64
    }

    /// The run that agrees best with the others, among those that got as far as any.
    fn most_typical(&mut self) -> Ending {
        let agreement = self.agreement();
        // A run that a limit kept from starting has only pairs, and agrees with any other like it.
        let was_cut_short = self.monitor.limit_reached().is_some();
        let merit = |cover: &Cover| {
            if was_cut_short { -(cover.all().count() as f64) } else { agreement.with(cover) }
        };
        let merits = self.covers().map(|cover| (merit(cover), cover));
        let (_, best) = merits.max_by(|a, b| a.0.total_cmp(&b.0)).expect("there are runs");
        Ending { listing: best.listed(), agreement, is_out_of_budget: self.budget == 0 }
    }

    /// The groups that samples often have. What they leave of each count is pairs.
    fn consensus_of_samples(&mut self) -> Ending {
        let mut agreement = Agreement::default();
        for round in 0..UNCOUNTED_SAMPLES + SAMPLES {
            self.round(Stage::Sample, SAMPLING_MOVES_A_GROUP);
            if !self.may_go_on() {
                return self.most_typical();
            }
            if round >= UNCOUNTED_SAMPLES {
                self.add_covers_to(&mut agreement);
            }
        }
        let prior = self.covers().next().expect("there are runs").prior.clone();
        let mut cover = Cover::new(self.edges, prior);
        for members in agreement.groups_in(REPORTED_SHARE) {
            if cover.has_room_for(members) {
                cover.add(members);
            }
        }
        Ending { listing: cover.listed(), agreement, is_out_of_budget: false }
    }
}
