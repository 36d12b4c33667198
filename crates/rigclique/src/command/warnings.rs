//! The warnings of one run.

use anyhow::{Result, ensure};

use super::output;

/// Each is printed as it is added. In JSON they are a list of strings.
#[derive(serde::Serialize)]
#[serde(transparent)]
pub struct Warnings {
    given: Vec<String>,
    #[serde(skip)]
    are_errors: bool,
}

impl Warnings {
    pub fn new(are_errors: bool) -> Self {
        Self { given: Vec::new(), are_errors }
    }

    pub fn add(&mut self, warning: impl Into<String>) -> Result<()> {
        let warning = warning.into();
        ensure!(!self.are_errors, "(under --strict) {warning}");
        output::say(format_args!("warning: {warning}"));
        self.given.push(warning);
        Ok(())
    }
}
