//! Splitting delimited text into rows of fields.
//!
//! A CSV reader will not do: these files have runs of blanks as delimiters, blanks before quotes and
//! stray quotes in comments, and a quote that never closes must be an error, not one long name.

use std::borrow::Cow;

use crate::error::{Error, Result, quote};
use crate::text::{is_comment, real_number};

/// How a table is written.
#[derive(Clone, Copy, Debug)]
pub(super) struct Dialect {
    /// A space stands for any run of blanks.
    pub delimiter: char,
    /// Whether `#word` is a name, as in a network of hashtags, and not a comment.
    pub hashtags: bool,
}

/// One row, with its fields trimmed and unquoted, and empty ones at its end left off.
#[derive(Clone, Debug, Default)]
pub(super) struct Row<'a> {
    pub line: usize,
    pub fields: Vec<Cow<'a, str>>,
    /// Whether a blank row came just before it.
    pub after_gap: bool,
}

impl Row<'_> {
    pub fn field(&self, column: usize) -> &str {
        self.fields.get(column).map_or("", AsRef::as_ref)
    }

    /// The note that this row was passed over.
    pub fn skipped(&self) -> String {
        format!("skipped line {}, {}", self.line, quote(self.fields.join(" ").trim()))
    }

    /// Splits a lone field of numbers at its blanks: edited lists of ids mix spaces with their tabs.
    pub fn split_stray_blanks(&mut self) {
        if let [Cow::Borrowed(only)] = self.fields[..]
            && only.split_whitespace().all(|word| real_number(word).is_some())
        {
            self.fields = only.split_whitespace().map(Cow::from).collect();
        }
    }
}

/// The rows that are neither blank nor comments.
#[derive(Clone)]
pub(super) struct Rows<'a> {
    rest: &'a str,
    line: usize,
    pub dialect: Dialect,
    /// The comments passed since the first row.
    pub later_comments: usize,
    started: bool,
}

impl<'a> Rows<'a> {
    pub fn new(text: &'a str, dialect: Dialect) -> Self {
        Self { rest: text, line: 0, dialect, later_comments: 0, started: false }
    }

    /// Up to `count` of the coming rows, as far as they can be split.
    pub fn sample(&self, count: usize) -> Vec<Row<'a>> {
        let mut rows = self.clone();
        let next = || {
            let mut row = Row::default();
            rows.read_into(&mut row).is_ok_and(|found| found).then_some(row)
        };
        std::iter::from_fn(next).take(count).collect()
    }

    /// Reads the next row into `row`, whose memory is used again; false at the end.
    pub fn read_into(&mut self, row: &mut Row<'a>) -> Result<bool> {
        row.after_gap = false;
        while !self.rest.is_empty() {
            self.line += 1;
            row.line = self.line;
            row.fields.clear();
            let start = self.rest.trim_start_matches([' ', '\t']);
            if is_comment(start) && !(self.dialect.hashtags && is_hashtag(start)) {
                self.rest = start.split_once('\n').map_or("", |(_, rest)| rest);
                self.later_comments += usize::from(self.started);
                continue;
            }
            while self.read_field(row)? {}
            while row.fields.pop_if(|field| field.is_empty()).is_some() {}
            if !row.fields.is_empty() {
                self.started = true;
                return Ok(true);
            }
            row.after_gap = true;
        }
        Ok(false)
    }

    /// Reads one field, and says whether another follows on its row.
    fn read_field(&mut self, row: &mut Row<'a>) -> Result<bool> {
        let delimiter = self.dialect.delimiter as u8;
        let blanks = self
            .rest
            .bytes()
            .take_while(|&byte| byte == b' ' || byte == b'\t' && delimiter != b'\t')
            .count();
        self.rest = &self.rest[blanks..];
        let quoted = if self.rest.starts_with('"') { Some(self.read_quoted()?) } else { None };

        // With blanks for delimiters, NetworkX's `{…}` of attributes and a `# remark` end the row.
        let trailer =
            delimiter == b' ' && row.fields.len() >= 2 && self.rest.starts_with(['{', '#', '%']);
        let ends = |byte: u8| {
            byte == b'\n' || !trailer && (byte == delimiter || byte == b'\t' && delimiter == b' ')
        };
        let (plain, rest) =
            self.rest.split_at(self.rest.bytes().position(ends).unwrap_or(self.rest.len()));
        let field = match (quoted, plain.trim()) {
            _ if trailer => "".into(),
            (None, plain) => plain.into(),
            (Some(quoted), "") => quoted,
            (Some(quoted), _) => format!("\"{quoted}\"{}", plain.trim_end()).into(),
        };
        row.fields.push(field);
        self.rest = rest.get(1..).unwrap_or_default();
        Ok(!rest.is_empty() && !rest.starts_with('\n'))
    }

    fn read_quoted(&mut self) -> Result<Cow<'a, str>> {
        let (inner, mut end) = (&self.rest[1..], 0);
        let unclosed =
            || Error::at(self.line, "a quote opens here and never closes; is the file truncated?");
        loop {
            end += inner[end..].find('"').ok_or_else(unclosed)?;
            if !inner[end + 1..].starts_with('"') {
                break;
            }
            end += 2;
        }
        let (field, rest) = (&inner[..end], &inner[end + 1..]);
        let breaks = field.matches('\n').count();
        // A quote on a later line that text follows is the opening of another field.
        if breaks > 0
            && !rest.is_empty()
            && !rest.starts_with([self.dialect.delimiter, '\r', '\n', ' ', '\t'])
        {
            return Err(unclosed());
        }
        (self.rest, self.line) = (rest, self.line + breaks);
        let field = field.trim();
        Ok(if field.contains(['"', '\r']) {
            field.replace("\"\"", "\"").replace('\r', "").into()
        } else {
            field.into()
        })
    }
}

pub(super) fn is_hashtag(text: &str) -> bool {
    text.strip_prefix('#').is_some_and(|rest| rest.starts_with(char::is_alphabetic))
        && !text.starts_with("#N/A")
}
