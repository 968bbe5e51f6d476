//! What a command tells the user.

use std::fmt;

use super::options::Options;
use crate::finding::Finding;
use crate::german;
use crate::publish::{Reason, SetAside};

/// What a command has to tell the user, in German. Print it with `Display`.
#[derive(Debug)]
pub struct Summary {
    pub(super) text: String,
    pub(super) is_complete: bool,
}

impl Summary {
    /// False if a row, a file or a letter failed.
    pub fn is_complete(&self) -> bool {
        self.is_complete
    }

    pub(super) fn new(text: String, findings: &[Finding]) -> Self {
        Self { text, is_complete: !findings.iter().any(Finding::is_error) }
    }
}

impl fmt::Display for Summary {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&german::for_terminal(&self.text))
    }
}

pub fn tell_set_aside(text: &mut String, options: &Options, files: Vec<SetAside>) {
    for SetAside { from, to, reason } in files {
        let why = match reason {
            Reason::Edited => "stammt so nicht aus dem letzten Lauf",
            Reason::MovedAndOutdated => "wurde dorthin verschoben, gilt nicht mehr",
        };
        text.push_str(&format!(
            "{from} {why} und heißt jetzt {}.\n",
            options.output.join(to).display()
        ));
    }
}
