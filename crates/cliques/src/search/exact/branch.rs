//! Branch and bound in one neighbourhood, on bit sets.
//!
//! A clique has at most one vertex of each class of a proper colouring (Tomita and Seki, 2003), and
//! greedy classes can be built a word at a time (San Segundo, Rodríguez-Losada and Jiménez, 2011).
//! To beat the best clique it needs more than `spare` further vertices, so only vertices outside
//! the first `spare` classes are branched on. Of those, one more is excused whenever it and two
//! unused classes hold no triangle (San Segundo, Nikolaev and Batsyn, 2015).

use std::array::from_fn;

use rigclique_graph::{BitGraph, Graph, Isa, Ones, VertexSet};

use crate::{Clique, Monitor};

/// How many word operations pass between looks at the monitor.
const LOOK_INTERVAL: i64 = 1 << 19;

/// A search that can be paused.
pub(super) trait Search: Send {
    /// Searches while `operations` last, and says whether the search is over.
    fn advance(&mut self, operations: &mut i64, monitor: &Monitor) -> bool;
}

/// Whether a greedy colouring leaves room for a clique of `size` in `graph`.
pub(super) fn may_hold(graph: &BitGraph, size: usize) -> bool {
    let mut uncoloured = VertexSet::full(graph.order());
    for _ in 1..size {
        let mut open = uncoloured.clone();
        while let Some(vertex) = open.iter().next() {
            open.remove(vertex);
            open.subtract(graph.row(vertex));
            uncoloured.remove(vertex);
        }
    }
    size == 0 || !uncoloured.is_empty()
}

/// The search of `graph`, whose vertex `i` is `vertices[i]` of the whole and adjacent to `root`.
/// Sets have a fixed width, so that small ones stay in registers.
pub(super) fn search(graph: &BitGraph, vertices: Vec<usize>, root: usize) -> Box<dyn Search> {
    macro_rules! narrowest {
        ($($width:literal)*) => {
            match graph.order().div_ceil(64) {
                $(words if words <= $width => Box::new(Branching::<$width>::new(graph, vertices, root)),)*
                _ => unreachable!("a degeneracy above 2¹⁸ takes over 3·10¹⁰ edges"),
            }
        };
    }
    narrowest!(1 2 3 4 6 8 12 16 32 64 256 4096)
}

struct Level<const W: usize> {
    /// The vertices that extend the clique and have not been branched on.
    candidates: [u64; W],
    /// Where this level's part of `Branching::branches` starts.
    first_branch: usize,
}

struct Branching<const W: usize> {
    rows: Vec<[u64; W]>,
    vertices: Vec<usize>,
    root: usize,
    /// The clique, less the root. It has one vertex for each level but the last.
    clique: Vec<usize>,
    levels: Vec<Level<W>>,
    /// Vertices to branch on, each with a bound on the cliques that it leads to.
    branches: Vec<(u32, u32)>,
    /// Scratch space for the classes that may still excuse a vertex.
    classes: Vec<[u64; W]>,
    started: bool,
}

impl<const W: usize> Search for Branching<W> {
    fn advance(&mut self, operations: &mut i64, monitor: &Monitor) -> bool {
        while *operations > 0 {
            let (nodes, spent) = Isa::active().run(
                #[inline(always)]
                || self.run(LOOK_INTERVAL.min(*operations), monitor),
            );
            *operations -= spent;
            if !monitor.proceed(nodes) || self.levels.is_empty() {
                break;
            }
        }
        self.started && self.levels.is_empty()
    }
}

impl<const W: usize> Branching<W> {
    fn new(graph: &BitGraph, vertices: Vec<usize>, root: usize) -> Self {
        let rows = (0..graph.order()).map(|vertex| widen(graph.row(vertex))).collect();
        Self {
            rows,
            vertices,
            root,
            clique: Vec::new(),
            levels: Vec::new(),
            branches: Vec::new(),
            classes: Vec::new(),
            started: false,
        }
    }

    /// Returns the nodes visited and the operations spent.
    #[inline(always)]
    fn run(&mut self, allowed: i64, monitor: &Monitor) -> (u64, i64) {
        let (mut nodes, mut spent) = (0, 0);
        let mut opened = (!std::mem::replace(&mut self.started, true))
            .then(|| widen(VertexSet::full(self.rows.len()).words()));
        loop {
            let best = monitor.best_size();
            if let Some(candidates) = opened.take() {
                let size = self.clique.len() + 1;
                if size > best {
                    let members = self.clique.iter().map(|&member| self.vertices[member]);
                    monitor.offer(&Clique::found(members.chain([self.root]).collect()));
                }
                self.levels.push(Level { candidates, first_branch: self.branches.len() });
                self.colour(candidates, size, best.saturating_sub(size));
                nodes += 1;
                spent += (10 + W as i64)
                    * (4 + candidates.iter().map(|word| i64::from(word.count_ones())).sum::<i64>());
            }
            let Some(level) = self.levels.last_mut().filter(|_| spent < allowed) else {
                return (nodes, spent);
            };
            match self.branches[level.first_branch..].last() {
                Some(&(vertex, bound)) if bound as usize > best => {
                    let vertex = vertex as usize;
                    self.branches.pop();
                    level.candidates[vertex / 64] &= !(1 << (vertex % 64));
                    opened = Some(and(&level.candidates, &self.rows[vertex]));
                    self.clique.push(vertex);
                }
                _ => {
                    self.branches.truncate(level.first_branch);
                    self.levels.pop();
                    self.clique.pop();
                }
            }
        }
    }

    /// Pushes the branches for a clique of `size`, in order of increasing bound.
    #[inline(always)]
    fn colour(&mut self, mut uncoloured: [u64; W], size: usize, spare: usize) {
        self.classes.clear();
        while self.classes.len() < spare && !is_empty(&uncoloured) {
            let before = uncoloured;
            take_class(&self.rows, &mut uncoloured, |_| {});
            self.classes.push(from_fn(|word| before[word] ^ uncoloured[word]));
        }
        let rest = uncoloured;
        for vertex in Ones::new(&rest) {
            if self.excuse(vertex) {
                uncoloured[vertex / 64] &= !(1 << (vertex % 64));
            }
        }
        let mut bound = (size + spare) as u32;
        while !is_empty(&uncoloured) {
            bound += 1;
            take_class(&self.rows, &mut uncoloured, |vertex| {
                self.branches.push((vertex as u32, bound))
            });
        }
    }

    /// Looks for a class in which `vertex` has just one neighbour, and a second class in which
    /// those two have no common one. A clique then takes at most two vertices from the two classes
    /// and `vertex` together. The classes are used up.
    #[inline(always)]
    fn excuse(&mut self, vertex: usize) -> bool {
        let row = &self.rows[vertex];
        for first in 0..self.classes.len() {
            let inside = and(&self.classes[first], row);
            if inside.iter().map(|word| word.count_ones()).sum::<u32>() == 1 {
                let neighbour = Ones::new(&inside).next().expect("there is one");
                let common = and(row, &self.rows[neighbour]);
                let second = (0..self.classes.len()).find(|&second| {
                    second != first && is_empty(&and(&self.classes[second], &common))
                });
                if let Some(second) = second {
                    self.classes.swap_remove(first.max(second));
                    self.classes.swap_remove(first.min(second));
                    return true;
                }
            }
        }
        false
    }
}

/// Takes a greedy independent set out of `uncoloured`, and shows each vertex to `visit`.
#[inline(always)]
fn take_class<const W: usize>(
    rows: &[[u64; W]],
    uncoloured: &mut [u64; W],
    mut visit: impl FnMut(usize),
) {
    let mut open = *uncoloured;
    for word in 0..W {
        while open[word] != 0 {
            let vertex = 64 * word + open[word].trailing_zeros() as usize;
            uncoloured[word] &= !(open[word] & open[word].wrapping_neg());
            open[word] &= open[word] - 1;
            (word..W).for_each(|later| open[later] &= !rows[vertex][later]);
            visit(vertex);
        }
    }
}

fn widen<const W: usize>(words: &[u64]) -> [u64; W] {
    from_fn(|word| words.get(word).copied().unwrap_or(0))
}

#[inline(always)]
fn and<const W: usize>(a: &[u64; W], b: &[u64; W]) -> [u64; W] {
    let mut both = *a;
    (0..W).for_each(|word| both[word] &= b[word]);
    both
}

#[inline(always)]
fn is_empty<const W: usize>(set: &[u64; W]) -> bool {
    set.iter().fold(0, |any, word| any | word) == 0
}
