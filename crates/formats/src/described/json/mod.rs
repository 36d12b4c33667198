//! Graphs in JSON: node-link as NetworkX and D3 write it, NetworkX's adjacency form, and Cytoscape's
//! elements.

mod values;

use std::borrow::Cow;
use std::collections::HashSet;
use std::io::{self, Write};

use rigclique_graph::Graph;

use super::network::{Attribute, Network, find};
use crate::edge_lines::earlier_neighbours;
use crate::error::{Error, Result, quote, quote_all};
use crate::{ReadOptions, draft::Draft, remarks::Remarks, text::LineCounter};
use values::{Object, Value};

/// Members of a node or edge that hold its attributes.
const NESTS: [&str; 3] = ["data", "attributes", "metadata"];
/// Attributes that identify a node, the best first. The last two are for D3, which needs no id.
const IDS: [&str; 4] = ["id", "key", "name", "label"];

/// Whether the text opens an object with a quoted key, or an array of objects or arrays.
pub(crate) fn recognises(text: &str) -> bool {
    let mut marks = text.chars().filter(|c| !c.is_whitespace());
    matches!(
        (marks.next(), marks.next()),
        (Some('{'), Some('"' | '}')) | (Some('['), Some('{' | '['))
    )
}

/// Where a document has its graph.
#[derive(Default)]
struct Parts<'a> {
    /// Each with its key, if they are the members of an object. `None` if only edges name them.
    nodes: Option<Vec<(Option<String>, Value<'a>)>>,
    edges: Vec<Value<'a>>,
    /// For each node, an array of its neighbours.
    adjacency: Vec<Value<'a>>,
}

impl<'a> Parts<'a> {
    fn of(root: Value<'a>) -> Option<Self> {
        let Some(object) = root.object() else { return Some(Self::of_elements(root.array()?)) };
        let array = |keys| object.get(keys).map(Value::array);
        let edges = array(&["links", "edges"]);
        let adjacency = array(&["adjacency"]);
        let Some(nodes) = object.get(&["nodes"]) else {
            return match edges {
                Some(edges) => Some(Self { edges: edges?, ..Self::default() }),
                None => Self::of(object.get(&["elements", "graph"])?),
            };
        };
        // Edges under another key must not pass for none. Only Cytoscape leaves the key out.
        if edges.is_none()
            && adjacency.is_none()
            && object.0.iter().any(|(key, value)| key != "nodes" && value.0.starts_with('['))
        {
            return None;
        }
        let keyed =
            || Some(nodes.object()?.0.into_iter().map(|(key, node)| (Some(key), node)).collect());
        Some(Self {
            nodes: Some(
                nodes
                    .array()
                    .map(|nodes| nodes.into_iter().map(|node| (None, node)).collect())
                    .or_else(keyed)?,
            ),
            edges: edges.unwrap_or(Some(Vec::new()))?,
            adjacency: adjacency.unwrap_or(Some(Vec::new()))?,
        })
    }

    /// From one array of nodes and edges together.
    fn of_elements(elements: Vec<Value<'a>>) -> Self {
        let is_edge = |element: &Value| {
            element.object().is_none_or(|object| ends(&attributes(&object)).is_some())
        };
        let (edges, nodes): (Vec<Value>, Vec<Value>) = elements.into_iter().partition(is_edge);
        let nodes =
            (!nodes.is_empty()).then(|| nodes.into_iter().map(|node| (None, node)).collect());
        Self { nodes, edges, adjacency: Vec::new() }
    }
}

/// The members of `object` and of its nests. The outer ones come last, and so win.
fn attributes<'a>(object: &Object<'a>) -> Vec<Attribute<'a>> {
    let nested = object
        .0
        .iter()
        .filter(|(key, _)| NESTS.contains(&key.as_str()))
        .filter_map(|(_, nest)| nest.object());
    let own = object
        .0
        .iter()
        .filter(|(key, value)| !(NESTS.contains(&key.as_str()) && value.0.starts_with('{')))
        .cloned();
    nested
        .flat_map(|nest| nest.0)
        .chain(own)
        .map(|(key, value)| (key.into(), value.text()))
        .collect()
}

fn ends<'a>(attributes: &'a [Attribute]) -> Option<[&'a str; 2]> {
    [["source", "target"], ["from", "to"]]
        .into_iter()
        .find_map(|[from, to]| Some([find(attributes, from)?, find(attributes, to)?]))
}

struct Parser<'a> {
    text: &'a str,
    lines: LineCounter<'a>,
    network: Network<'a>,
    /// The id of each node.
    ids: Vec<String>,
}

pub(crate) fn read(text: &str, options: &ReadOptions, remarks: &mut Remarks) -> Result<Draft> {
    let text = &*values::checked(text)?;
    let root = Value::parse(text)?;
    let parts = Parts::of(root).ok_or_else(|| {
        let keys = root
            .object()
            .map(|object| format!("; it has {}", quote_all(object.0.iter().map(|(key, _)| key))));
        Error::at(
            1,
            format!(
                "the JSON has no `nodes` with `links` or `edges`, and no `elements`{}",
                keys.unwrap_or_default()
            ),
        )
    })?;
    let mut parser = Parser {
        text,
        lines: LineCounter::new(text),
        network: Network::new(options),
        ids: Vec::new(),
    };
    let has_true_ids = parser.nodes(parts.nodes.as_deref().unwrap_or_default())?;
    let by_place = parts.nodes.is_some() && parser.ends_are_places(&parts.edges, has_true_ids);
    for &edge in &parts.edges {
        parser.edge(edge, by_place, parts.nodes.is_none())?;
    }
    for (vertex, &neighbours) in parts.adjacency.iter().enumerate() {
        parser.neighbours(vertex, neighbours)?;
    }
    parser.network.finish(remarks)
}

impl<'a> Parser<'a> {
    fn line(&mut self, value: Value) -> usize {
        self.lines.at(value.0.as_ptr().addr() - self.text.as_ptr().addr())
    }

    /// Declares the nodes, and says whether they have ids of their own.
    fn nodes(&mut self, nodes: &[(Option<String>, Value<'a>)]) -> Result<bool> {
        let described = |(key, node): &(Option<String>, Value<'a>)| {
            let mut all = node
                .object()
                .map_or_else(|| vec![("name".into(), node.text())], |object| attributes(&object));
            all.extend(key.clone().map(|key| ("id".into(), Cow::from(key))));
            all
        };
        let identifies = |name: &&str| {
            let mut seen = HashSet::new();
            // Nodes that share a true id are an error, and no reason to look further.
            let mut is_new = |value: &str| *name == "id" || seen.insert(value.to_owned());
            nodes.iter().all(|node| find(&described(node), name).is_some_and(&mut is_new))
        };
        let id_name = IDS.into_iter().find(identifies);
        for (place, node) in nodes.iter().enumerate() {
            let all = described(node);
            let id =
                id_name.and_then(|name| find(&all, name)).map_or(place.to_string(), str::to_owned);
            let line = self.line(node.1);
            let others: Vec<Attribute> = all
                .into_iter()
                .filter(|(name, _)| self.network.names_by(name) || Some(&**name) != id_name)
                .collect();
            self.network.new_node(&id, &others, line)?;
            self.ids.push(id);
        }
        Ok(matches!(id_name, Some("id" | "key")))
    }

    /// Whether edges name nodes by their place in the array, as in older D3 and NetworkX. They do if
    /// every end is a place, unless the nodes have ids and every end is one of those.
    fn ends_are_places(&self, edges: &[Value], has_true_ids: bool) -> bool {
        let ids: HashSet<&str> = self.ids.iter().map(String::as_str).collect();
        let mut all_are_ids = has_true_ids;
        for edge in edges {
            let Some(object) = edge.object() else { return false };
            for keys in [["source", "from"], ["target", "to"]] {
                match object
                    .get(&keys)
                    .filter(|end| end.0.parse().is_ok_and(|place: usize| place < self.ids.len()))
                {
                    Some(end) => all_are_ids &= ids.contains(end.0),
                    None => return false,
                }
            }
        }
        !all_are_ids
    }

    fn edge(&mut self, edge: Value, by_place: bool, declares_its_nodes: bool) -> Result<()> {
        let line = self.line(edge);
        let all = edge.object().map(|object| attributes(&object)).unwrap_or_default();
        let ends = ends(&all).ok_or_else(|| {
            Error::at(
                line,
                format!(
                    "expected an object with `source` and `target`, but found {}",
                    quote(edge.0)
                ),
            )
        })?;
        let ends = ends.map(|end| match end.parse() {
            Ok(place) if by_place => place,
            _ if declares_its_nodes => self.network.node(end, &[], line),
            _ => self.network.vertex(end, line),
        });
        self.network.edge(ends, &all, line)
    }

    fn neighbours(&mut self, vertex: usize, neighbours: Value) -> Result<()> {
        let line = self.line(neighbours);
        let malformed =
            || Error::at(line, "expected for each node an array of objects with an `id`");
        for neighbour in
            neighbours.array().filter(|_| vertex < self.ids.len()).ok_or_else(malformed)?
        {
            let all = attributes(&neighbour.object().ok_or_else(malformed)?);
            let other = self.network.vertex(find(&all, "id").ok_or_else(malformed)?, line);
            self.network.edge([vertex as u32, other], &all, line)?;
        }
        Ok(())
    }
}

pub(crate) fn write(graph: &dyn Graph, out: &mut impl Write) -> io::Result<()> {
    let comma = |index: usize| if index == 0 { "" } else { "," };
    write!(out, r#"{{"directed": false, "multigraph": false, "graph": {{}}, "nodes": ["#)?;
    (0..graph.order())
        .try_for_each(|vertex| write!(out, "{}\n{{\"id\": {}}}", comma(vertex), vertex + 1))?;
    write!(out, "\n], \"edges\": [")?;
    let edges =
        (0..graph.order()).flat_map(|u| earlier_neighbours(graph, u).map(move |v| [u + 1, v + 1]));
    for (index, [source, target]) in edges.enumerate() {
        write!(out, "{}\n{{\"source\": {source}, \"target\": {target}}}", comma(index))?;
    }
    writeln!(out, "\n]}}")
}
