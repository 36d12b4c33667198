//! Prints the largest clique that ten seconds can find in a graph file.
//!
//! `cargo run --release --example largest_clique -- data/samples/friends.csv`

use std::time::Duration;

use rigclique::formats::{ReadOptions, read_path};
use rigclique::{Monitor, Options, solve};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let path = std::env::args_os().nth(1).ok_or("give a graph file")?;
    let file = read_path(path, &ReadOptions::default())?;
    eprintln!("{file}");

    let monitor = Monitor::new().with_time_limit(Duration::from_secs(10));
    let solution = solve(&file.graph, &Options::default(), &monitor)?;
    println!("{} vertices, proved maximum: {}", solution.clique.size(), solution.is_optimal());
    for &vertex in solution.clique.vertices() {
        println!("{}", file.names.get(vertex));
    }
    Ok(())
}
