//! What is written reads back, and no bytes cause a panic.

use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;
use rigclique_formats::{Format, ReadOptions, read, write};
use rigclique_graph::{Graph, SparseGraph};

use crate::open;

fn graphs(limit: u32) -> impl Strategy<Value = SparseGraph> {
    (1..limit).prop_flat_map(|order| {
        prop::collection::vec([0..order, 0..order], 0..3 * order as usize)
            .prop_map(move |edges| SparseGraph::from_edges(order as usize, &edges))
    })
}

fn written(graph: &SparseGraph, format: Format) -> Vec<u8> {
    let mut bytes = Vec::new();
    write(graph, format, &mut bytes).unwrap();
    bytes
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), cases: 500, ..Default::default() })]

    #[test]
    fn writing_then_reading_gives_the_same_graph(graph in prop_oneof![graphs(10), graphs(80)]) {
        for format in Format::all().filter(|&format| format != Format::Csv || graph.edge_count() > 0) {
            let bytes = written(&graph, format);
            let mut options = ReadOptions::default();
            options.format = Some(format);
            let mut files = vec![read(&bytes[..], "graph", &options), open(&format!("graph.{format}"), &bytes)];
            // A graph with edges can be told from its contents alone.
            files.extend((graph.edge_count() > 0).then(|| open("graph", &bytes)));
            for file in files {
                let file = file.map_err(|error| TestCaseError::fail(format!("{format}: {error}")))?;
                let vertex = |read| file.names.get(read).parse::<u32>().unwrap() - format.first_vertex() as u32;
                let edges = (0..file.graph.order()).flat_map(|u| file.graph.neighbours(u).map(move |v| [u, v]));
                let edges: Vec<[u32; 2]> = edges.map(|edge| edge.map(vertex)).collect();
                prop_assert_eq!(&SparseGraph::from_edges(graph.order(), &edges), &graph, "{}", format);
                prop_assert!(format == Format::Csv || file.graph.order() == graph.order(), "{}", format);
            }
        }
    }

    #[test]
    fn mutated_bytes_are_read_or_refused(
        graph in graphs(9),
        edits in prop::collection::vec((any::<Index>(), 0..4u8, prop_oneof![any::<u8>(), select(b"\n\r\t ,;\"#%019x<".to_vec())]), 1..5),
    ) {
        for format in Format::all() {
            let mut bytes = written(&graph, format);
            for &(place, kind, byte) in &edits {
                let at = place.index(bytes.len() + 1);
                match kind {
                    0 => bytes.truncate(at),
                    1 => bytes.insert(at, byte),
                    _ => drop(bytes.splice(at..bytes.len().min(at + 1), (kind == 2).then_some(byte))),
                }
            }
            for (forced, two_mode) in [None, Some(format), Some(Format::ZeroOneTable)].into_iter().flat_map(|f| [(f, false), (f, true)]) {
                let mut options = ReadOptions::default();
                (options.format, options.two_mode) = (forced, two_mode);
                let said = read(&bytes[..], "graph", &options).map_or_else(|error| error.to_string(), |file| file.to_string());
                prop_assert!((said.starts_with("graph:") || said.starts_with("read ")) && !said.contains('\n'), "{}", said);
            }
        }
    }
}
