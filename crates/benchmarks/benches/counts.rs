//! Recovery of groups from how many each pair shares.

use std::collections::HashMap;

use rigclique_benchmarks::{Case, Work, inputs};
use rigclique_cliques::{Effort, Monitor, labels};
use rigclique_model::Instance;

fn case(name: &str, instance: fn() -> Instance) -> Case {
    let input = move || {
        let instance = instance();
        (instance.to_stored_graph(), instance.shared_labels().collect::<HashMap<_, _>>())
    };
    Case::new(name, input, |(graph, counts)| {
        let count = |u: usize, v: usize| counts[&[u as u32, v as u32]];
        let monitor = Monitor::new();
        labels::recover_from_counts(graph, count, &Effort::default(), &monitor)
            .expect("every edge has a count");
        Work::steps(monitor.work())
    })
}

pub(crate) fn cases() -> Vec<Case> {
    vec![
        case("counts/model-n150", || inputs::model(150, 100, 0.05)),
        case("counts/collaborations-n1000", || inputs::collaborations(1000, 1000)),
    ]
}

fn main() {
    rigclique_benchmarks::time(cases());
}
