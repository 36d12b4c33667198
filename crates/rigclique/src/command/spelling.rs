//! How names are spelled on their way out, so that no terminal obeys one and no spreadsheet runs one.

use std::borrow::Cow;
use std::path::Path;

use anyhow::Result;

use super::warnings::Warnings;

/// Whether a terminal would act on `c`: a control character, or one that reverses the text after it.
fn is_control(c: char) -> bool {
    c.is_control() || matches!(c, '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
}

fn with_controls(text: &str, spell: impl Fn(char) -> String) -> Cow<'_, str> {
    if !text.contains(is_control) {
        return text.into();
    }
    text.chars().map(|c| if is_control(c) { spell(c) } else { c.to_string() }).collect()
}

/// `text` with its control characters spelled out.
pub fn printable(text: &str) -> Cow<'_, str> {
    with_controls(text, |c| c.escape_default().to_string())
}

/// The same JSON, with escapes also for the control characters that JSON allows as they are.
pub fn printable_json(json: &str) -> Cow<'_, str> {
    with_controls(json, |c| format!("\\u{:04x}", u32::from(c)))
}

/// `name` for a terminal: as in CSV, with control characters spelled out.
pub fn shown(name: &str) -> String {
    printable(&quoted(name)).into_owned()
}

/// `name` as a CSV field. It is quoted also where a reader might take it for something else: a
/// comment, or a number that it is not the plain spelling of.
fn quoted(name: &str) -> Cow<'_, str> {
    let is_id = name.parse::<u64>().is_ok_and(|id| id.to_string() == name);
    let is_word = name.starts_with(char::is_alphabetic)
        && name.chars().all(|c| c.is_alphanumeric() || "._-".contains(c));
    if is_id || is_word { name.into() } else { format!("\"{}\"", name.replace('"', "\"\"")).into() }
}

/// Whether a spreadsheet could run `name`, which quotes do not prevent. A signed number or word and
/// an @handle can call nothing and refer to nothing.
fn could_be_a_formula(name: &str) -> bool {
    let mut characters =
        name.trim_start_matches(|c: char| c.is_whitespace() || c.is_control()).chars();
    let (first, rest) = (characters.next(), characters.as_str());
    match first {
        Some('=' | '＝') => true,
        Some('+' | '-' | '＋' | '－') => {
            rest.parse::<f64>().is_err() && !rest.chars().all(char::is_alphabetic)
        }
        Some('@' | '＠') => !rest.chars().all(|c| c.is_alphanumeric() || "_.".contains(c)),
        _ => false,
    }
}

#[derive(clap::Args)]
pub struct CsvFlags {
    /// In CSV, write names as they are, even those that a spreadsheet would run as formulas
    #[arg(long)]
    verbatim: bool,
}

impl CsvFlags {
    /// The field for each of `names`, in CSV that goes to `path`.
    pub fn fields<'a>(
        &self,
        names: impl Iterator<Item = Cow<'a, str>>,
        path: &Path,
        warnings: &mut Warnings,
    ) -> Result<Vec<String>> {
        let spell: fn(&str) -> String =
            if super::output::is_terminal(path) { shown } else { |name| quoted(name).into_owned() };
        let mut first_guarded = None;
        let field = |name: Cow<str>| {
            if self.verbatim || !could_be_a_formula(&name) {
                return spell(&name);
            }
            first_guarded.get_or_insert_with(|| shown(&name));
            spell(&format!("'{name}"))
        };
        let fields = names.map(field).collect();
        if let Some(name) = first_guarded {
            warnings.add(format!(
                "names such as {name} get an apostrophe before them, lest a spreadsheet run them; to write them as they are pass --verbatim"
            ))?;
        }
        Ok(fields)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_what_could_run_is_a_formula() {
        for name in ["=1+1", "=a", " \t=A1", "+A1", "-2+3", "-cmd|' /C calc'!A0", "@SUM(A1)", "＝1"]
        {
            assert!(could_be_a_formula(name), "{name}");
        }
        for name in ["Ann", "a=b", "-5", "+1.5e3", "-ing", "-", "@ann_7", "#tag", ""] {
            assert!(!could_be_a_formula(name), "{name}");
        }
    }
}
