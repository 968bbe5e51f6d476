//! OpenDocument spreadsheets, streamed.
//!
//! calamine lays an ods sheet out as a full rectangle, so a stray cell far out costs gigabytes or
//! the whole file; it also reports neither merged cells nor formulas without a result.

use std::collections::HashSet;

use super::Failure;
use super::package::Package;
use super::xml::{Attributes, Item};
use crate::finding::Place;
use crate::read::parse::date;
use crate::read::tab::{Budget, Merge, Tab, Value};

pub fn read(package: &mut Package, file: &Place, budget: &mut Budget) -> Result<Vec<Tab>, Failure> {
    package.walk("meta-inf/manifest.xml", |item| match item {
        Item::Open("encryption-data", _) => Err(Failure::Protected),
        _ => Ok(()),
    })?;
    let mut content = Content::default();
    package.walk("content.xml", |item| content.take(item, file, budget))?;
    if content.tabs.is_empty() {
        Err(Failure::damaged("ein OpenDocument ohne Tabelle"))
    } else {
        Ok(content.tabs)
    }
}

#[derive(Default)]
struct Content {
    tabs: Vec<Tab>,
    style: String,
    hidden_styles: HashSet<String>,
    counts_days_from_1904: bool,
    row: u32,
    row_repeats: u32,
    is_row_hidden: bool,
    column: u32,
    /// The open row's cells: first column, repeats, value.
    cells: Vec<(u32, u32, Value)>,
    cell: Option<OpenCell>,
    /// Inside a comment or a drawing, whose text is not the cell's.
    foreign_depth: u32,
}

struct OpenCell {
    repeats: u32,
    value: Option<Value>,
    is_error: bool,
    has_formula: bool,
    has_type: bool,
    text: String,
}

impl Content {
    fn take(&mut self, item: Item, file: &Place, budget: &mut Budget) -> Result<(), Failure> {
        match item {
            Item::Open("annotation" | "frame" | "shapes" | "custom-shape", _) => {
                self.foreign_depth += 1
            }
            Item::Close("annotation" | "frame" | "shapes" | "custom-shape") => {
                self.foreign_depth -= 1
            }
            _ if self.foreign_depth > 0 => {}
            Item::Open("style", attributes) => {
                self.style = attributes.get("name").unwrap_or_default()
            }
            Item::Open("table-properties", attributes)
                if attributes.get("display").as_deref() == Some("false") =>
            {
                self.hidden_styles.insert(self.style.clone());
            }
            Item::Open("null-date", attributes) => {
                self.counts_days_from_1904 =
                    attributes.get("date-value").is_some_and(|day| day.starts_with("1904"));
            }
            Item::Open("table", attributes) => {
                let is_hidden = attributes
                    .get("style-name")
                    .is_some_and(|style| self.hidden_styles.contains(&style));
                let tab = Tab::new(file, &attributes.get("name").unwrap_or_default());
                self.tabs.push(Tab {
                    is_hidden,
                    counts_days_from_1904: self.counts_days_from_1904,
                    ..tab
                });
                self.row = 0;
            }
            Item::Open("table-row", attributes) => {
                self.row_repeats = attributes.count("number-rows-repeated").unwrap_or(1);
                self.is_row_hidden =
                    attributes.get("visibility").is_some_and(|state| state != "visible");
                self.column = 0;
            }
            Item::Open("table-cell" | "covered-table-cell", attributes) => {
                self.open_cell(&attributes)
            }
            Item::Open("p" | "s" | "tab" | "line-break", _) => {
                self.cell.iter_mut().for_each(|cell| cell.text.push(' '))
            }
            Item::Text(text) => self.cell.iter_mut().for_each(|cell| cell.text.push_str(text)),
            Item::Close("table-cell" | "covered-table-cell") => self.close_cell(),
            Item::Close("table-row") => self.close_row(budget)?,
            _ => {}
        }
        Ok(())
    }

    fn open_cell(&mut self, attributes: &Attributes) {
        let kinds: Vec<String> = attributes.all("value-type").collect();
        let value = match kinds.first().map(String::as_str) {
            Some("float" | "percentage" | "currency") => attributes
                .get("value")
                .and_then(|text| text.parse().ok())
                .filter(|number: &f64| number.is_finite())
                .map(Value::Number),
            Some("boolean") => Some(Value::from_switch(attributes.is_true("boolean-value"))),
            Some("date") => attributes
                .get("date-value")
                .and_then(|text| date::parse(&text))
                .map(|day| Value::Date(day, date::to_serial(day, self.counts_days_from_1904))),
            _ => None,
        };
        let spans = ["number-rows-spanned", "number-columns-spanned"]
            .map(|name| attributes.count(name).unwrap_or(1).saturating_sub(1));
        if let Some(tab) = self.tabs.last_mut().filter(|_| spans != [0, 0]) {
            let (rows, columns) = (
                self.row..=self.row.saturating_add(spans[0]),
                self.column..=self.column.saturating_add(spans[1]),
            );
            tab.merges.push(Merge { rows, columns });
        }
        self.cell = Some(OpenCell {
            repeats: attributes.count("number-columns-repeated").unwrap_or(1),
            is_error: kinds.iter().any(|kind| kind == "error"),
            has_formula: attributes.get("formula").is_some(),
            has_type: !kinds.is_empty(),
            text: String::new(),
            value,
        });
    }

    fn close_cell(&mut self) {
        let Some(cell) = self.cell.take() else { return };
        let shown = cell.text.trim();
        let value = if cell.is_error
            || cell.has_formula && (shown.starts_with('#') || shown.starts_with("Err:"))
        {
            Some(Value::Error(shown.into()))
        } else if cell.has_formula && !cell.has_type && cell.text.is_empty() {
            Some(Value::Uncalculated)
        } else {
            cell.value.or_else(|| Value::from_text(shown))
        };
        self.cells.extend(value.map(|value| (self.column, cell.repeats, value)));
        self.column = self.column.saturating_add(cell.repeats);
    }

    fn close_row(&mut self, budget: &mut Budget) -> Result<(), Failure> {
        let (first, cells) = (self.row, std::mem::take(&mut self.cells));
        self.row = first.saturating_add(self.row_repeats);
        let Some(tab) = self.tabs.last_mut().filter(|_| !cells.is_empty()) else { return Ok(()) };
        for row in first..self.row {
            tab.hidden_rows.extend(self.is_row_hidden.then_some(row));
            for (first_column, repeats, value) in &cells {
                for column in *first_column..first_column.saturating_add((*repeats).max(1)) {
                    tab.push(row, column, value.clone(), budget)?;
                }
            }
        }
        Ok(())
    }
}
