//! Excel's "XML Spreadsheet 2003", which many ERP systems write under the ending `.xls`.

use std::collections::HashMap;
use std::ops::RangeInclusive;

use super::failure::Failure;
use super::looks::Style;
use super::number_format::NumberFormat;
use super::xml::{self, Attributes, XmlEvent};
use crate::finding::Place;
use crate::read::parse::date;
use crate::read::shown::tab::{Budget, Merge, Tab, Value};

pub fn read(text: &str, file: &Place, budget: &mut Budget) -> Result<Vec<Tab>, Failure> {
    budget.admit_cells(text.matches("</Data>").count())?;
    let mut workbook = Workbook::default();
    xml::walk(text.as_bytes(), |item| workbook.take(item, file, budget))?;
    if workbook.tabs.is_empty() {
        Err(Failure::NoTable("XML ohne Tabellenblatt"))
    } else {
        Ok(workbook.tabs)
    }
}

#[derive(Default)]
struct Workbook {
    tabs: Vec<Tab>,
    styles: HashMap<String, Style>,
    open_style: String,
    /// A cell without a style has its row's, or else its column's.
    column_styles: Vec<(RangeInclusive<u32>, String)>,
    row_style: Option<String>,
    row: u32,
    next_row: u32,
    next_column: u32,
    cell: Option<OpenCell>,
    is_in_comment: bool,
}

struct OpenCell {
    column: u32,
    style: Style,
    has_formula: bool,
    /// As its `Data` says.
    kind: Option<String>,
    text: String,
}

impl Workbook {
    fn take(&mut self, item: XmlEvent, file: &Place, budget: &mut Budget) -> Result<(), Failure> {
        match item {
            XmlEvent::Open("Comment", _) => self.is_in_comment = true,
            XmlEvent::Close("Comment") => self.is_in_comment = false,
            _ if self.is_in_comment => {}
            XmlEvent::Close("Cell") => self.close_cell(budget)?,
            item if self.cell.is_some() => {
                if let Some(cell) = &mut self.cell {
                    cell.take(&item);
                }
            }
            XmlEvent::Open("Style", attributes) => {
                self.open_style = attributes.get("ID").unwrap_or_default();
                let parent =
                    attributes.get("Parent").and_then(|parent| self.styles.get(&parent).cloned());
                self.styles.insert(self.open_style.clone(), parent.unwrap_or_default());
            }
            XmlEvent::Open("NumberFormat", attributes) => {
                self.style().format = attributes.get("Format").and_then(|code| number_format(&code))
            }
            XmlEvent::Open("Font", attributes) => {
                self.style().is_struck = attributes.is_true("StrikeThrough")
            }
            XmlEvent::Open("Worksheet", attributes) => {
                self.tabs.push(Tab::new(file, &attributes.get("Name").unwrap_or_default()));
                (self.next_row, self.next_column) = (0, 0);
                self.column_styles.clear();
            }
            XmlEvent::Text("SheetHidden" | "SheetVeryHidden") => {
                if let Some(tab) = self.tabs.last_mut() {
                    tab.is_hidden = true;
                }
            }
            XmlEvent::Open("Column", attributes) => {
                let columns = stretch(&attributes, "Span", &mut self.next_column);
                self.column_styles
                    .extend(attributes.get("StyleID").map(|style| (columns.clone(), style)));
                if let Some(tab) = self.tabs.last_mut()
                    && attributes.is_true("Hidden")
                {
                    tab.hidden_columns.push(columns);
                }
            }
            XmlEvent::Open("Row", attributes) => {
                self.row = *stretch(&attributes, "Span", &mut self.next_row).start();
                self.next_column = 0;
                self.row_style = attributes.get("StyleID");
                if let Some(tab) = self.tabs.last_mut()
                    && attributes.is_true("Hidden")
                {
                    tab.hidden_rows.insert(self.row);
                }
            }
            XmlEvent::Open("Cell", attributes) => self.open_cell(&attributes),
            _ => {}
        }
        Ok(())
    }

    fn style(&mut self) -> &mut Style {
        self.styles.entry(self.open_style.clone()).or_default()
    }

    fn open_cell(&mut self, attributes: &Attributes) {
        let columns = stretch(attributes, "MergeAcross", &mut self.next_column);
        let column = *columns.start();
        let last_row = self.row.saturating_add(attributes.count("MergeDown").unwrap_or(0));
        if let Some(tab) = self.tabs.last_mut()
            && (last_row > self.row || *columns.end() > column)
        {
            tab.merges.push(Merge { rows: self.row..=last_row, columns });
        }
        let of_column = || {
            let (_, style) =
                self.column_styles.iter().find(|(columns, _)| columns.contains(&column))?;
            Some(style.clone())
        };
        let style = attributes.get("StyleID").or(self.row_style.clone()).or_else(of_column);
        self.cell = Some(OpenCell {
            column,
            style: style.and_then(|style| self.styles.get(&style).cloned()).unwrap_or_default(),
            has_formula: attributes.get("Formula").is_some(),
            kind: None,
            text: String::new(),
        });
    }

    fn close_cell(&mut self, budget: &mut Budget) -> Result<(), Failure> {
        let Some((cell, tab)) = self.cell.take().zip(self.tabs.last_mut()) else { return Ok(()) };
        if let Some(value) = cell.value() {
            tab.push(self.row, cell.column, value, budget)?;
            if cell.style.is_struck {
                tab.struck.insert((self.row, cell.column));
            }
        }
        Ok(())
    }
}

impl OpenCell {
    fn take(&mut self, item: &XmlEvent) {
        match item {
            XmlEvent::Open("Data", attributes) => self.kind = attributes.get("Type"),
            XmlEvent::Open("S", _) => self.style.is_struck = true,
            XmlEvent::Text(text) => self.text.push_str(text),
            _ => {}
        }
    }

    fn value(&self) -> Option<Value> {
        let text = self.text.trim();
        let typed = match self.kind.as_deref() {
            None if self.has_formula => Some(Value::Uncalculated),
            Some("Number") => match (text.parse::<f64>(), &self.style.format) {
                (Ok(number), Some(format)) if number.is_finite() => Some(format.show(number)),
                (Ok(number), None) if number.is_finite() => Some(Value::Number(number)),
                _ => None,
            },
            Some("DateTime") => {
                // The time has fractions of a second, which no typed date has.
                let day = text.split('T').next().and_then(date::parse);
                day.map(|day| Value::Date(day, date::to_serial(day, false)))
            }
            Some("Boolean") => Some(Value::from_switch(text == "1")),
            Some("Error") => Some(Value::Error(text.into())),
            _ => None,
        };
        typed.or_else(|| Value::from_text(text))
    }
}

/// The rows or columns that an element covers. `Index` counts from 1, and `further` names the
/// attribute that says how many more follow.
fn stretch(attributes: &Attributes, further: &str, next: &mut u32) -> RangeInclusive<u32> {
    let first = attributes.count("Index").map_or(*next, |index| index.saturating_sub(1));
    let last = first.saturating_add(attributes.count(further).unwrap_or(0));
    *next = last.saturating_add(1);
    first..=last
}

/// Some formats go by a name here.
fn number_format(code: &str) -> Option<NumberFormat> {
    NumberFormat::parse(match code {
        "Percent" => "0.00%",
        "Fixed" => "0.00",
        "Euro Currency" => "0.00 €",
        "General Number" => "General",
        code => code,
    })
}
