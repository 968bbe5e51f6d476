//! The `Spalten` tab: the user's own words for headers and values.

use std::collections::HashMap;

use super::pairs;
use crate::finding::Finding;
use crate::model::field;
use crate::read::parse::{header, heating, text};
use crate::read::shown::tab::Tab;

#[derive(Default)]
pub struct Glossary(HashMap<String, String>);

impl Glossary {
    pub fn add(&mut self, tab: &Tab, findings: &mut Vec<Finding>) {
        let is_ours = |words: &str| {
            let name = header::parse(words).name;
            field::FIELDS
                .iter()
                .any(|field| text::is_one_of(words, field.title) || text::key(field.title) == name)
        };
        for pair in pairs::of(tab) {
            let (left, right) = (pair.name, pair.value.to_text());
            // Either order is clear when only the left side is one of our words.
            // `Verbrauch 2023` on the left is the user's header, though it holds one of our words.
            let is_exactly_ours = field::FIELDS.iter().any(|field| {
                text::is_one_of(&left, field.title) || text::is_one_of(&left, &field.header())
            });
            let is_reversed = !is_ours(&right)
                && (is_exactly_ours && !Self::is_ignore(&right)
                    || heating::parse(&left).is_ok() && heating::parse(&right).is_err());
            let (own, ours) = if is_reversed { (right, left) } else { (left, right) };
            let (name, titles) =
                (header::parse(&ours).name, field::FIELDS.iter().map(|field| field.title));
            let is_alias = field::FIELDS.iter().any(|field| text::is_one_of(&name, field.aliases));
            if name.len() > 5
                && !is_alias
                && text::closest(&name, titles.clone())
                    .is_some_and(|title| text::key(title) != name)
            {
                findings.push(text::unknown(&ours, titles).warning(pair.place));
            }
            let ours = pair.unit.map_or(ours.clone(), |unit| format!("{ours} [{unit}]"));
            self.0.insert(text::key(&own), ours);
        }
    }

    /// What the user says this key means.
    pub fn meaning_of_key(&self, key: &str) -> Option<&str> {
        self.0.get(key).map(String::as_str)
    }

    /// Whether the user has said that the column with this title does not count.
    pub fn ignores(&self, title: &str) -> bool {
        let keys = [text::key(title), header::parse(title).name];
        keys.iter().any(|key| self.meaning_of_key(key).is_some_and(Self::is_ignore))
    }

    pub fn translate(&self, words: String) -> String {
        if self.0.is_empty() {
            words
        } else {
            self.meaning_of_key(&text::key(&words)).map_or(words, str::to_owned)
        }
    }

    fn is_ignore(words: &str) -> bool {
        text::is_one_of(words, "ignorieren|ignore|nicht lesen")
    }
}
