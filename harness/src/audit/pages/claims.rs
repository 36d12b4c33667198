//! A verdict on each claim, and the values behind it.

use anyhow::{Result, ensure};
use minijinja::context;

use crate::audit::stated::{Check, Comparison, Stated, Verdict};
use crate::audit::tables::CLAIMS;
use crate::report::{Entry, Tables, fill};
use crate::{row, table::Table};

pub fn render(tables: &Tables) -> Result<String> {
    let stated = Stated::load()?;
    let entries = tables.read(&CLAIMS)?;
    let entries_of = |check: &Check| -> Vec<&Entry> {
        entries.iter().filter(|entry| entry.text("claim") == check.text).collect()
    };
    let comparisons = |check: &Check| -> Vec<Comparison> {
        entries_of(check).into_iter().map(comparison).collect()
    };

    let mut verdicts = Vec::new();
    let mut values = Vec::new();
    for claim in &stated.claim {
        for check in &claim.check {
            let entries = entries_of(check);
            ensure!(
                entries.len() == check.values.len(),
                "{} lacks `{}`; measure its part again",
                CLAIMS.file,
                check.text
            );
            let published: Vec<&str> =
                entries.iter().map(|entry| entry.text("published")).collect();
            values.push(row![
                claim.figure,
                format!("{}{}", check.text, if check.aside { " (not counted)" } else { "" }),
                published.join(" and "),
                in_prose(&entries, "ours", "p"),
                in_prose(&entries, "authors", "authors_p"),
                stated.judge(&comparisons(check)).name()
            ]);
        }
        let counted: Vec<_> =
            claim.check.iter().filter(|check| !check.aside).map(comparisons).collect();
        verdicts.push((claim, stated.judge_claim(&counted)));
    }
    // What holds comes first.
    verdicts.sort_by_key(|&(_, verdict)| verdict as u8);

    let count = |wanted| verdicts.iter().filter(|&&(_, verdict)| verdict == wanted).count();
    let claims =
        verdicts.iter().map(|(claim, verdict)| row![claim.figure, claim.text, verdict.name()]);
    let values = context! {
        count => verdicts.len(),
        reproduced => count(Verdict::Reproduced),
        by_conventions => count(Verdict::ByConventions),
        in_part => count(Verdict::InPart),
        not_reproduced => count(Verdict::Not),
        tolerance => stated.tolerance,
        claims => Table::new("figure,claim,verdict", claims).markdown(),
        values => Table::new("figure,check,published,as specified,authors' conventions,verdict", values).markdown(),
    };
    fill(include_str!("../../../templates/audit/claims.md"), values)
}

fn comparison(entry: &Entry) -> Comparison {
    Comparison {
        published: entry.number("published"),
        as_specified: entry.estimate("ours"),
        by_conventions: entry.estimate("authors"),
    }
}

/// The estimates `name`, and the p in the column `place` if there is one.
fn in_prose(entries: &[&Entry], name: &str, place: &str) -> String {
    let estimates: Vec<String> =
        entries.iter().map(|entry| format!("{:.3}", entry.estimate(name))).collect();
    match entries[0].text(place) {
        "" => estimates.join(" and "),
        p => format!("{} at {p}", estimates.join(" and ")),
    }
}
