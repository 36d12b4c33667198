//! Graphviz's DOT. Subgraphs are part of the graph, and an edge to one is an edge to each of its nodes.

mod tokens;

use std::borrow::Cow;
use std::collections::{BTreeSet, HashMap};
use std::io::{self, Write};

use rigclique_graph::Graph;

use super::network::{Attribute, Network};
use crate::error::Result;
use crate::{
    ReadOptions, draft::Draft, edge_lines::edge_lines, limits::check_depth, remarks::Remarks,
};
use tokens::{Token, Tokens};

pub(crate) fn recognises(text: &str) -> bool {
    Tokens::new(text).is_ok_and(|mut tokens| heading(&mut tokens).is_ok())
}

/// Moves past `[strict] graph [NAME]`, up to the brace.
fn heading(tokens: &mut Tokens) -> Result<()> {
    tokens.eat("strict")?;
    if !tokens.eat("digraph")? {
        tokens.expect("graph")?;
    }
    tokens.optional_id()?;
    if tokens.next == Token::Sign("{") { Ok(()) } else { tokens.unexpected("`{`") }
}

pub(crate) fn read(text: &str, options: &ReadOptions, remarks: &mut Remarks) -> Result<Draft> {
    let mut parser = Parser {
        tokens: Tokens::new(text)?,
        network: Network::new(options),
        subgraphs: HashMap::new(),
    };
    heading(&mut parser.tokens)?;
    parser.block(Scope::default())?;
    parser.tokens.eat(";")?;
    if parser.tokens.next != Token::End {
        heading(&mut parser.tokens)?;
        remarks.note("read only the first of several graphs");
    }
    parser.network.finish(remarks)
}

struct Parser<'a> {
    tokens: Tokens<'a>,
    network: Network<'a>,
    /// The nodes of each named subgraph, which may be opened again.
    subgraphs: HashMap<String, BTreeSet<u32>>,
}

/// What a block inherits.
#[derive(Clone, Default)]
struct Scope<'a> {
    depth: usize,
    edge_defaults: Vec<Attribute<'a>>,
}

impl<'a> Parser<'a> {
    /// Reads `{ … }`, and gives the nodes in it. Nobody needs those of the whole graph.
    fn block(&mut self, mut scope: Scope<'a>) -> Result<BTreeSet<u32>> {
        check_depth(scope.depth, self.tokens.line)?;
        self.tokens.expect("{")?;
        let mut nodes = BTreeSet::new();
        while !self.tokens.eat("}")? {
            if self.tokens.eat("edge")? {
                for (key, value) in self.attributes()? {
                    scope.edge_defaults.retain(|(known, _)| *known != key);
                    scope.edge_defaults.push((key, value));
                }
            } else if self.tokens.eat("node")? || self.tokens.eat("graph")? {
                self.attributes()?;
            } else if !self.tokens.eat(";")? {
                let stated = self.statement(&scope)?;
                nodes.extend(stated.into_iter().flatten().filter(|_| scope.depth > 0));
            }
        }
        Ok(nodes)
    }

    /// Reads nodes, a chain of edges, or an attribute of the graph. Gives the nodes at each link.
    fn statement(&mut self, scope: &Scope<'a>) -> Result<Vec<Vec<u32>>> {
        let line = self.tokens.line;
        let mut ids = Vec::new();
        let first = match self.tokens.optional_id()? {
            Some(_) if self.tokens.eat("=")? => return self.tokens.id().map(|_| Vec::new()),
            Some(id) => {
                ids = self.node_list(id)?;
                ids.iter().map(|id| self.network.node(id, &[], line)).collect()
            }
            None => self.subgraph(scope)?,
        };
        let mut links = vec![first];
        while self.tokens.eat("--")? {
            links.push(match self.tokens.optional_id()? {
                Some(id) => {
                    self.node_list(id)?.iter().map(|id| self.network.node(id, &[], line)).collect()
                }
                None => self.subgraph(scope)?,
            });
        }

        let own = self.attributes()?;
        if links.len() == 1 {
            ids.iter().for_each(|id| _ = self.network.node(id, &own, line));
        }
        let attributes = [&scope.edge_defaults[..], &own].concat();
        for [tails, heads] in links.array_windows() {
            self.network.check_room(tails.len().saturating_mul(heads.len()))?;
            for &tail in tails {
                heads
                    .iter()
                    .try_for_each(|&head| self.network.edge([tail, head], &attributes, line))?;
            }
        }
        Ok(links)
    }

    /// `first` and the ids after it between commas, without their ports.
    fn node_list(&mut self, first: Cow<'a, str>) -> Result<Vec<Cow<'a, str>>> {
        let mut ids = vec![first];
        loop {
            while self.tokens.eat(":")? {
                self.tokens.id()?;
            }
            if !self.tokens.eat(",")? {
                return Ok(ids);
            }
            ids.push(self.tokens.id()?);
        }
    }

    fn subgraph(&mut self, scope: &Scope<'a>) -> Result<Vec<u32>> {
        let name = if self.tokens.eat("subgraph")? { self.tokens.optional_id()? } else { None };
        if self.tokens.next != Token::Sign("{") {
            return self.tokens.unexpected("a node or a subgraph");
        }
        let nodes = self.block(Scope { depth: scope.depth + 1, ..scope.clone() })?;
        let Some(name) = name else { return Ok(nodes.into_iter().collect()) };
        let all = self.subgraphs.entry(name.into_owned()).or_default();
        all.extend(nodes);
        Ok(all.iter().copied().collect())
    }

    /// Any number of `[KEY = VALUE, …]`.
    fn attributes(&mut self) -> Result<Vec<Attribute<'a>>> {
        let mut attributes = Vec::new();
        while self.tokens.eat("[")? {
            while !self.tokens.eat("]")? {
                let key = self.tokens.id()?;
                let value = if self.tokens.eat("=")? { self.tokens.id()? } else { "true".into() };
                attributes.push((key, value));
                _ = self.tokens.eat(",")? || self.tokens.eat(";")?;
            }
        }
        Ok(attributes)
    }
}

pub(crate) fn write(graph: &dyn Graph, out: &mut impl Write) -> io::Result<()> {
    writeln!(out, "graph {{")?;
    (1..=graph.order()).try_for_each(|vertex| writeln!(out, "  {vertex};"))?;
    edge_lines(graph, ["  ", " -- ", ";\n"], out)?;
    writeln!(out, "}}")
}
