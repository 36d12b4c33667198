//! Hides 100 labels in a graph, and finds them again from its edges.
//!
//! `cargo run --release --example recover_labels`

use rigclique::Monitor;
use rigclique::cliques::{Effort, labels};
use rigclique::model::{Instance, ParameterError, Parameters};

fn main() -> Result<(), ParameterError> {
    let instance = Instance::sample(&Parameters::new(1000, 100, 0.05)?, 1);
    let found =
        labels::recover(&instance.to_bit_graph(), &Effort::default(), &Monitor::new()).labels;

    let is_found = |&label: &usize| {
        found.iter().any(|clique| instance.members(label).eq(clique.vertices().iter().copied()))
    };
    let exact = (0..instance.label_count()).filter(is_found).count();
    println!(
        "{} cliques found; {exact} of the {} labels are among them",
        found.len(),
        instance.label_count()
    );
    Ok(())
}
