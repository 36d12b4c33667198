//! One trial of the paper's experiment, with each ranking of H.
//!
//! `cargo run --release --example witnessed_trial`

use rigclique::cliques::Witness;
use rigclique::cliques::spectral::{self, Ranking};
use rigclique::model::{Instance, Parameters};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let parameters = Parameters::new(1000, 100, 0.035)?;
    let instance = Instance::sample(&parameters, 1);
    let heaviest: Vec<usize> = instance.members(instance.heaviest_label()).collect();
    let witness = Witness::new(&instance, &heaviest[..2])?;
    println!("the heaviest label has {} vertices", heaviest.len());

    let mut options = spectral::Options::new(parameters.typical_label_size());
    for ranking in
        [Ranking::SecondEigenvector, Ranking::FirstEigenvector, Ranking::Random { seed: 1 }]
    {
        options.ranking = ranking;
        let run = spectral::from_witness(&instance, &witness, &options)?;
        println!("{ranking:?}: a clique of {} in an H of {}", run.clique.size(), run.scores.len());
    }
    Ok(())
}
