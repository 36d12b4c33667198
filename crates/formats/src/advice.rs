//! What a message tells the user to do, as data, so that it can be tried before it is given.

use std::fmt;

/// A flag of the command, and so a setting of the options.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Flag {
    Format(&'static str),
    TwoMode,
    Transpose,
    Header,
    NoHeader,
    NoComments,
    Delimiter(char),
    Split(char),
    /// Columns count from 0 here, and are shown from 1.
    Columns([usize; 2]),
    Weight(usize),
    MinWeight(String),
    #[cfg_attr(not(feature = "xlsx"), allow(dead_code))]
    Sheet(String),
}

impl fmt::Display for Flag {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Format(name) => write!(formatter, "--format {name}"),
            Self::TwoMode => write!(formatter, "--two-mode"),
            Self::Transpose => write!(formatter, "--transpose"),
            Self::Header => write!(formatter, "--header"),
            Self::NoHeader => write!(formatter, "--no-header"),
            Self::NoComments => write!(formatter, "--no-comments"),
            Self::Delimiter(' ') => write!(formatter, "--delimiter space"),
            Self::Delimiter('\t') => write!(formatter, "--delimiter tab"),
            Self::Delimiter(mark) => write!(formatter, "--delimiter '{mark}'"),
            Self::Split(mark) => write!(formatter, "--split '{mark}'"),
            Self::Columns([from, to]) => write!(formatter, "--columns {},{}", from + 1, to + 1),
            Self::Weight(column) => write!(formatter, "--weight {}", column + 1),
            Self::MinWeight(weight) => write!(formatter, "--min-weight {weight}"),
            Self::Sheet(name) => write!(formatter, "--sheet '{}'", name.replace('\'', r"'\''")),
        }
    }
}

/// Flags to add, and when to.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Advice {
    /// Such as `for one group a line`.
    case: String,
    pub flags: Vec<Flag>,
}

/// The evidence against a reading, and the ways to settle it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Doubt {
    evidence: String,
    pub advice: Vec<Advice>,
}

impl Doubt {
    pub fn new(evidence: impl Into<String>) -> Self {
        Self { evidence: evidence.into(), advice: Vec::new() }
    }

    pub fn advise(mut self, case: impl Into<String>, flags: impl Into<Vec<Flag>>) -> Self {
        self.advice.push(Advice { case: case.into(), flags: flags.into() });
        self
    }
}

impl fmt::Display for Doubt {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut text = self.evidence.clone();
        for Advice { case, flags } in &self.advice {
            let flags: Vec<String> = flags.iter().map(Flag::to_string).collect();
            text += &format!("; {case} pass {}", flags.join(" "));
        }
        // A library's message may quote the file, line breaks and all.
        formatter.write_str(&text.replace(char::is_control, " "))
    }
}
