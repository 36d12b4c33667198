//! Recovery of all the groups whose union is a graph.

pub mod labels;
