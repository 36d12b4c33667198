//! Maximum cliques in random intersection graphs and in your own graph files
