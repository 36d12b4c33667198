//! The geometric mean of one solver's times over ours, which says what it leaves out.

/// How long a solver took on one graph.
#[derive(Clone, Copy)]
pub(super) enum Seconds {
    Measured(f64),
    /// The solver was stopped at this time limit.
    MoreThan(f64),
    /// The solver crashed or gave a wrong answer.
    Unknown,
}

/// One solver's times over ours, on the graphs that we prove.
#[derive(Clone, Default)]
pub(super) struct TimeRatios {
    logarithms: Vec<f64>,
    has_a_lower_bound: bool,
    has_a_gap: bool,
}

impl TimeRatios {
    pub fn add(&mut self, theirs: Seconds, ours: f64) {
        match theirs {
            Seconds::Measured(seconds) => self.logarithms.push((seconds / ours).ln()),
            Seconds::MoreThan(limit) => {
                self.logarithms.push((limit / ours).ln());
                self.has_a_lower_bound = true;
            }
            Seconds::Unknown => self.has_a_gap = true,
        }
    }

    /// Returns the number of graphs in the mean.
    pub fn count(&self) -> usize {
        self.logarithms.len()
    }

    /// Returns the mean as a cell of a table, such as `2.50` or `> 2.50 on only 3`.
    pub fn geometric_mean(&self) -> String {
        let count = self.count();
        if count == 0 {
            return "none".to_owned();
        }
        let mean = (self.logarithms.iter().sum::<f64>() / count as f64).exp();
        let bound = if self.has_a_lower_bound { "> " } else { "" };
        let graphs = if self.has_a_gap { format!(" on only {count}") } else { String::new() };
        format!("{bound}{mean:.2}{graphs}")
    }
}

#[cfg(test)]
mod tests {
    use super::Seconds::{Measured, MoreThan, Unknown};
    use super::*;

    #[test]
    fn the_mean_shows_timeouts_and_failures() {
        let beside_two_seconds = |times: &[Seconds]| {
            let mut ratios = TimeRatios::default();
            times.iter().for_each(|&theirs| ratios.add(theirs, 2.0));
            ratios.geometric_mean()
        };
        assert_eq!(beside_two_seconds(&[Measured(4.0), Measured(16.0)]), "4.00");
        assert_eq!(beside_two_seconds(&[Measured(4.0), MoreThan(16.0)]), "> 4.00");
        assert_eq!(beside_two_seconds(&[Unknown, MoreThan(16.0), Unknown]), "> 8.00 on only 1");
        assert_eq!(beside_two_seconds(&[Unknown]), "none");
    }
}
