//! `Absender`: who sends the letters. As name and value, or as a header and one row.

use std::collections::BTreeMap;

use super::contact;
use crate::finding::{Finding, Place};
use crate::model::field::Field;
use crate::read::meaning::fields::sender::*;
use crate::read::meaning::glossary::Glossary;
use crate::read::meaning::schema::Schema;
use crate::read::meaning::{cell, pairs, table};
use crate::read::parse::text;
use crate::read::shown::tab::{Tab, Value};

/// What templates call the fields, in their order.
const KEYS: [&str; 13] = [
    "company",
    "street",
    "postcode",
    "city",
    "contact",
    "phone",
    "email",
    "web",
    "signer",
    "role",
    "footer",
    "logo",
    "signature",
];

pub type Sender = BTreeMap<&'static str, String>;

pub fn blank() -> Sender {
    KEYS.into_iter().map(|key| (key, String::new())).collect()
}

pub fn read(tab: &Tab, glossary: &Glossary, sender: &mut Sender, findings: &mut Vec<Finding>) {
    let mut entries: Vec<(Result<&Field, String>, Value, Place)> = Vec::new();
    let tables = table::all(tab, &Schema::new(FIELDS, glossary));
    if let Some((table, row)) = tables
        .first()
        .filter(|table| table.heading.field_count() >= 3)
        .and_then(|table| Some((table, table.rows.first()?)))
    {
        for (column, value) in
            table.heading.columns.iter().filter_map(|column| Some((column, row.get(column.index)?)))
        {
            entries.push((
                column.field.ok_or(column.title.to_string()),
                value.clone(),
                tab.place.in_row(row.index).in_column(Some(column.index)),
            ));
        }
    } else {
        let field = |name: &str| {
            FIELDS.iter().copied().find(|field| {
                text::is_one_of(name, field.title) || text::is_one_of(name, field.aliases)
            })
        };
        entries.extend(
            pairs::of(tab).map(|pair| (field(&pair.name).ok_or(pair.name), pair.value, pair.place)),
        );
    }

    for (field, value, place) in entries {
        match (field, cell::intact(&value).map(Value::shown)) {
            (Err(name), _) => findings
                .push(text::unknown(&name, FIELDS.iter().map(|field| field.title)).warning(place)),
            (_, Err(problem)) => findings.push(problem.error(place)),
            (Ok(field), Ok(words)) => {
                let is_image = [".png", ".jpg", ".jpeg", ".svg"]
                    .iter()
                    .any(|ending| words.to_lowercase().ends_with(ending));
                // A name typed under "Unterschrift" is who signs.
                let field = if field == SIGNATURE && !is_image { SIGNER } else { field };
                let key = KEYS
                    [FIELDS.iter().position(|known| *known == field).expect("it is one of them")];
                sender.insert(
                    key,
                    contact::postcode(&words).filter(|_| field == POSTCODE).unwrap_or(words),
                );
            }
        }
    }
}
