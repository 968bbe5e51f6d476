//! The lines of one price sheet while their meaning is being settled.

use indexmap::IndexMap;

use super::line::PriceLine;
use crate::finding::{Code, Finding, Problem, Severity};
use crate::german;
use crate::model::catalogue::Catalogue;
use crate::model::price_sheet::PriceSheet;
use crate::model::question::{Question, Topic, Weight};
use crate::read::meaning::dialogue::Dialogue;
use crate::read::parse::text;

pub struct Draft<'d> {
    pub sheet: &'d mut PriceSheet,
    pub lines: Vec<PriceLine>,
    pub dialogue: &'d Dialogue,
    pub catalogue: &'d Catalogue,
    pub findings: &'d mut Vec<Finding>,
}

impl Draft<'_> {
    /// The positions of the wanted lines, by the key of their name's stem.
    pub fn by_stem(&self, is_wanted: impl Fn(&PriceLine) -> bool) -> IndexMap<String, Vec<usize>> {
        let mut by_stem: IndexMap<String, Vec<usize>> = IndexMap::new();
        for (at, line) in self.lines.iter().enumerate().filter(|(_, line)| is_wanted(line)) {
            by_stem.entry(text::key(&line.parsed.stem)).or_default().push(at);
        }
        by_stem
    }

    /// A question about these lines, named after the first. An error breaks the sheet until it is
    /// answered.
    pub fn question(
        &self,
        topic: Topic,
        lines: &[usize],
        text: &str,
        severity: Severity,
    ) -> Question {
        let price = |at: &usize| {
            let line = &self.lines[*at];
            format!("{} {}", german::short(line.band.price, 4), line.terms.price_unit)
        };
        let text = format!(
            "Preisblatt {}, {}: {text}",
            self.sheet.network,
            german::quoted(&self.lines[lines[0]].name)
        );
        Question {
            examples: lines.iter().map(price).collect(),
            rows: lines.len(),
            weight: if severity == Severity::Error { Weight::Calculation } else { Weight::Figures },
            ..Question::new(topic, &self.lines[lines[0]].name, text).within(&self.sheet.network)
        }
    }

    pub fn report(&mut self, line: usize, severity: Severity, message: &str, hint: &str) {
        self.sheet.is_in_doubt |= severity == Severity::Warning;
        let line = &self.lines[line];
        let problem = Problem::new(
            Code::PriceBands,
            format!("{}: {message}", german::clipped(&line.name, 60)),
            hint,
        );
        self.findings.push(problem.at(severity, self.sheet.place.in_row(line.band.row)));
    }
}
