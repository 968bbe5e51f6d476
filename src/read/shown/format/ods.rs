//! OpenDocument spreadsheets, streamed.
//!
//! calamine lays an ods sheet out as a full rectangle, so a stray cell far out costs gigabytes or
//! the whole file; it also reports neither merged cells nor formulas without a result.

use std::collections::HashSet;
use std::ops::Range;

use super::failure::Failure;
use super::package::Package;
use super::xml::{self, Attributes, XmlEvent};
use crate::finding::Place;
use crate::read::parse::date;
use crate::read::shown::tab::{Budget, Merge, Tab, Value};

/// All that makes up a cell's text. Anything else in a cell is a comment or a drawing.
const TEXT_ELEMENTS: [&str; 11] =
    ["p", "h", "span", "a", "s", "tab", "line-break", "list", "list-item", "date", "sheet-name"];

pub fn read(package: &mut Package, file: &Place, budget: &mut Budget) -> Result<Vec<Tab>, Failure> {
    package.walk("meta-inf/manifest.xml", |item| match item {
        XmlEvent::Open("encryption-data", _) => Err(Failure::Protected),
        _ => Ok(()),
    })?;
    let mut content = Content::default();
    package.walk("styles.xml", |item| {
        content.styles.take(&item);
        Ok(())
    })?;
    package.walk("content.xml", |item| content.take(item, file, budget))?;
    content.into_tabs()
}

/// The same document as one XML file.
pub fn read_flat(text: &str, file: &Place, budget: &mut Budget) -> Result<Vec<Tab>, Failure> {
    let mut content = Content::default();
    xml::walk(text.as_bytes(), |item| content.take(item, file, budget))?;
    content.into_tabs()
}

#[derive(Default)]
struct Content {
    tabs: Vec<Tab>,
    styles: Styles,
    counts_days_from_1904: bool,
    /// The open table's columns whose cells are struck through unless they have a style of their
    /// own.
    struck_columns: Vec<Range<u32>>,
    row: u32,
    row_repeats: u32,
    is_row_hidden: bool,
    column: u32,
    /// Of the open row.
    cells: Vec<Run>,
    cell: Option<OpenCell>,
    /// Inside something that is not part of the sheet's cells.
    foreign_depth: u32,
}

/// By name.
#[derive(Default)]
struct Styles {
    open: String,
    hiding: HashSet<String>,
    striking: HashSet<String>,
}

/// Equal cells side by side.
struct Run {
    columns: Range<u32>,
    value: Value,
    is_struck: bool,
}

struct OpenCell {
    repeats: u32,
    value: Option<Value>,
    is_error: bool,
    has_formula: bool,
    has_type: bool,
    is_struck: bool,
    text: String,
}

impl Styles {
    fn take(&mut self, item: &XmlEvent) {
        match item {
            XmlEvent::Open("style", attributes) => {
                self.open = attributes.get("name").unwrap_or_default();
                if self.strikes(attributes, "parent-style-name") == Some(true) {
                    self.striking.insert(self.open.clone());
                }
            }
            XmlEvent::Open("table-properties", attributes)
                if attributes.get("display").as_deref() == Some("false") =>
            {
                self.hiding.insert(self.open.clone());
            }
            XmlEvent::Open("text-properties", attributes) => {
                match line_through(attributes).as_deref() {
                    Some("none") => _ = self.striking.remove(&self.open),
                    Some(_) => _ = self.striking.insert(self.open.clone()),
                    None => {}
                }
            }
            _ => {}
        }
    }

    /// Of the style that this attribute names, if it is there.
    fn strikes(&self, attributes: &Attributes, name: &str) -> Option<bool> {
        if self.striking.is_empty() {
            return Some(false);
        }
        attributes.get(name).map(|style| self.striking.contains(&style))
    }
}

impl Content {
    fn into_tabs(self) -> Result<Vec<Tab>, Failure> {
        if self.tabs.is_empty() {
            Err(Failure::NoTable("ein OpenDocument ohne Tabelle"))
        } else {
            Ok(self.tabs)
        }
    }

    fn is_foreign(&self, element: &str, attributes: &Attributes) -> bool {
        match element {
            _ if self.cell.is_some() => !TEXT_ELEMENTS.contains(&element),
            "shapes" | "dde-links" | "master-styles" => true,
            // The cache of a formula's link to another file is named `'file'#Sheet`.
            "table" => attributes
                .get("name")
                .is_some_and(|name| name.starts_with('\'') && name.contains("'#")),
            _ => false,
        }
    }

    fn take(&mut self, item: XmlEvent, file: &Place, budget: &mut Budget) -> Result<(), Failure> {
        self.styles.take(&item);
        match item {
            XmlEvent::Open(element, attributes)
                if self.foreign_depth > 0 || self.is_foreign(element, &attributes) =>
            {
                self.foreign_depth += 1
            }
            XmlEvent::Close(_) if self.foreign_depth > 0 => self.foreign_depth -= 1,
            _ if self.foreign_depth > 0 => {}
            XmlEvent::Open("null-date", attributes) => {
                self.counts_days_from_1904 =
                    attributes.get("date-value").is_some_and(|day| day.starts_with("1904"));
            }
            XmlEvent::Open("table", attributes) => {
                let is_hidden = attributes
                    .get("style-name")
                    .is_some_and(|style| self.styles.hiding.contains(&style));
                let tab = Tab::new(file, &attributes.get("name").unwrap_or_default());
                self.tabs.push(Tab {
                    is_hidden,
                    counts_days_from_1904: self.counts_days_from_1904,
                    ..tab
                });
                (self.row, self.column) = (0, 0);
                self.struck_columns.clear();
            }
            XmlEvent::Open("table-column", attributes) => self.open_column(&attributes),
            XmlEvent::Open("span", attributes) => {
                let is_struck = self.styles.strikes(&attributes, "style-name") == Some(true);
                if let Some(cell) = &mut self.cell {
                    cell.is_struck |= is_struck;
                }
            }
            XmlEvent::Open("table-row", attributes) => {
                self.row_repeats = attributes.count("number-rows-repeated").unwrap_or(1);
                self.is_row_hidden = is_hidden(&attributes);
                self.column = 0;
            }
            XmlEvent::Open("table-cell" | "covered-table-cell", attributes) => {
                self.open_cell(&attributes)
            }
            XmlEvent::Open("p" | "s" | "tab" | "line-break", _) => {
                if let Some(cell) = &mut self.cell {
                    cell.text.push(' ');
                }
            }
            XmlEvent::Text(text) => {
                if let Some(cell) = &mut self.cell {
                    cell.text.push_str(text);
                }
            }
            XmlEvent::Close("table-cell" | "covered-table-cell") => self.close_cell(),
            XmlEvent::Close("table-row") => self.close_row(budget)?,
            _ => {}
        }
        Ok(())
    }

    fn open_column(&mut self, attributes: &Attributes) {
        let first = self.column;
        self.column =
            first.saturating_add(attributes.count("number-columns-repeated").unwrap_or(1).max(1));
        if let Some(tab) = self.tabs.last_mut()
            && is_hidden(attributes)
        {
            tab.hidden_columns.push(first..=self.column - 1);
        }
        if self.styles.strikes(attributes, "default-cell-style-name") == Some(true) {
            self.struck_columns.push(first..self.column);
        }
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
        if let Some(tab) = self.tabs.last_mut()
            && spans != [0, 0]
        {
            let rows = self.row..=self.row.saturating_add(spans[0]);
            let columns = self.column..=self.column.saturating_add(spans[1]);
            tab.merges.push(Merge { rows, columns });
        }
        self.cell = Some(OpenCell {
            repeats: attributes.count("number-columns-repeated").unwrap_or(1),
            is_error: kinds.iter().any(|kind| kind == "error"),
            has_formula: attributes.get("formula").is_some(),
            has_type: !kinds.is_empty(),
            is_struck: self.styles.strikes(attributes, "style-name").unwrap_or_else(|| {
                self.struck_columns.iter().any(|columns| columns.contains(&self.column))
            }),
            text: String::new(),
            value,
        });
    }

    fn close_cell(&mut self) {
        let Some(cell) = self.cell.take() else { return };
        let shown = cell.text.trim();
        let value = match cell.value {
            _ if cell.is_error || cell.has_formula && shown.starts_with("Err:") => {
                Some(Value::Error(shown.into()))
            }
            _ if cell.has_formula && !cell.has_type && cell.text.is_empty() => {
                Some(Value::Uncalculated)
            }
            // Programs other than LibreOffice mark a failed formula only by its text.
            stored if cell.has_formula && shown.starts_with('#') => {
                Value::from_text_or_error(shown)
                    .filter(|text| stored.is_none() || text.words().is_none())
                    .or(stored)
            }
            Some(Value::Number(stored)) => Some(Value::shown_as(stored, shown)),
            stored => stored.or_else(|| Value::from_text(shown)),
        };
        let columns = self.column..self.column.saturating_add(cell.repeats.max(1));
        self.column = columns.end;
        self.cells.extend(value.map(|value| Run { columns, value, is_struck: cell.is_struck }));
    }

    fn close_row(&mut self, budget: &mut Budget) -> Result<(), Failure> {
        let first = self.row;
        let cells = std::mem::take(&mut self.cells);
        self.row = first.saturating_add(self.row_repeats);
        if cells.is_empty() {
            return Ok(());
        }
        let Some(tab) = self.tabs.last_mut() else { return Ok(()) };
        let width: usize = cells.iter().map(|run| run.columns.len()).sum();
        budget.admit_cells(width.saturating_mul(self.row_repeats as usize))?;
        for row in first..self.row {
            if self.is_row_hidden {
                tab.hidden_rows.insert(row);
            }
            for run in &cells {
                for column in run.columns.clone() {
                    tab.push(row, column, run.value.clone(), budget)?;
                    if run.is_struck {
                        tab.struck.insert((row, column));
                    }
                }
            }
        }
        Ok(())
    }
}

fn is_hidden(row_or_column: &Attributes) -> bool {
    row_or_column.get("visibility").is_some_and(|state| state != "visible")
}

/// LibreOffice may write only one of the two.
fn line_through(text_properties: &Attributes) -> Option<String> {
    ["text-line-through-style", "text-line-through-type"]
        .iter()
        .find_map(|name| text_properties.get(name))
}
