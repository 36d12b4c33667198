//! The file's own names for its vertices.

use std::borrow::Cow;

use foldhash::fast::RandomState;
use hashbrown::HashMap;
use unicode_normalization::UnicodeNormalization;

/// The name of each vertex. Names are text, also when they look like numbers.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Names {
    kind: Kind,
    /// Whether each record spells its names anew, so that a slip makes another vertex.
    are_typed: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
enum Kind {
    Numbered { first: usize, count: usize },
    Listed(Vec<Box<str>>),
}

impl Names {
    fn of(kind: Kind) -> Self {
        Self { kind, are_typed: false }
    }

    pub(crate) fn typed(self) -> Self {
        Self { are_typed: true, ..self }
    }

    /// The pairs of typed names that differ only as slips of the hand do.
    pub(crate) fn similar_pairs(&self) -> Vec<[&str; 2]> {
        let (Kind::Listed(names), true) = (&self.kind, self.are_typed) else { return Vec::new() };
        let mut spelling = HashMap::with_hasher(RandomState::default());
        let with_an_earlier = |name| Some([spelling.insert(folded(name), name)?, name]);
        names.iter().map(|name| &**name).filter_map(with_an_earlier).collect()
    }

    pub(crate) fn numbered(first: usize, count: usize) -> Self {
        Self::of(Kind::Numbered { first, count })
    }

    pub(crate) fn listed(names: impl IntoIterator<Item = impl Into<Box<str>>>) -> Self {
        Self::of(Kind::Listed(names.into_iter().map(Into::into).collect()))
    }

    pub(crate) fn count(&self) -> usize {
        match &self.kind {
            Kind::Numbered { count, .. } => *count,
            Kind::Listed(names) => names.len(),
        }
    }

    /// The name of `vertex`.
    ///
    /// # Panics
    /// If there is no such vertex.
    pub fn get(&self, vertex: usize) -> Cow<'_, str> {
        assert!(vertex < self.count(), "there is no vertex {vertex}");
        match &self.kind {
            Kind::Numbered { first, .. } => (first + vertex).to_string().into(),
            Kind::Listed(names) => Cow::Borrowed(&names[vertex]),
        }
    }

    /// The vertex with this `name`, however its accents are composed. It searches every name.
    pub fn find(&self, name: &str) -> Option<usize> {
        match &self.kind {
            Kind::Numbered { first, count } => {
                name.parse::<usize>().ok()?.checked_sub(*first).filter(|vertex| vertex < count)
            }
            Kind::Listed(names) => names
                .iter()
                .position(|known| **known == *name)
                .or_else(|| names.iter().position(|known| known.nfc().eq(name.nfc()))),
        }
    }
}

/// `name` without its case, its leading zeros, and the blanks or dots at its ends.
fn folded(name: &str) -> String {
    let name = name.trim().trim_end_matches('.');
    match name {
        _ if is_id(name) => name.trim_start_matches('0').into(),
        _ if name.is_ascii() => name.to_ascii_lowercase(),
        _ => name.nfkc().flat_map(char::to_lowercase).collect(),
    }
}

pub(crate) fn is_id(name: &str) -> bool {
    name.bytes().all(|byte| byte.is_ascii_digit())
}
