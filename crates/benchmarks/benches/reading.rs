//! Reading large files.

use rigclique_benchmarks::{Case, Work, inputs};
use rigclique_formats::{Format, ReadOptions, read, write};

fn case(name: &str, file_name: &'static str, order: usize) -> Case {
    let file = move || {
        let format = Format::of_file_name(file_name).expect("the extension is known");
        let mut bytes = Vec::new();
        write(&inputs::collaboration_graph(order), format, &mut bytes).expect("memory takes it");
        bytes
    };
    Case::new(name, file, move |bytes| {
        Work::uncounted(read(&bytes[..], file_name, &ReadOptions::default()).expect("it is valid"))
    })
}

pub(crate) fn cases() -> Vec<Case> {
    vec![
        case("read/csv-n100000", "graph.csv", 100_000),
        case("read/dimacs-n100000", "graph.clq", 100_000),
        case("read/graphml-n20000", "graph.graphml", 20_000),
    ]
}

fn main() {
    rigclique_benchmarks::time(cases());
}
