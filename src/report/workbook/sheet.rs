//! One table on its sheet, written row by row.

use std::collections::HashMap;
use std::sync::Arc;

use rust_xlsxwriter::{IgnoreError, Worksheet, XlsxError};

use super::excel::{FIRST_ROW, Layout};
use super::style::{Look, Styles};
use super::{banner, excel, formula_limits, style};
use crate::formula::{ColumnRole, Content, Entry, NumberStyle, Origin, Record, Table};
use crate::model::building::Extra;

/// About this many characters fit across a printed page.
const PAGE_WIDTH: f64 = 230.0;

/// In characters. A column grows to its longest name, but must still fit on a screen.
const WIDEST_COLUMN: f64 = 90.0;

const SERIAL_WIDTH: f64 = 7.0;

pub struct TableSheet {
    pub table: &'static Table,
    sheet: Worksheet,
    is_live: bool,
    next_row: u32,
    own_columns: u16,
    all_columns: u16,
    /// By place: the column's width in characters.
    widths: Vec<f64>,
    /// Whether a formula was too large for Excel, so that its cell holds only the result.
    pub lacks_formula: bool,
    /// Of all its figures.
    pub sum: f64,
}

impl TableSheet {
    /// `carried` are the user's own columns, which follow ours.
    pub fn new(
        mut sheet: Worksheet,
        table: &'static Table,
        layout: &Layout,
        carried: &[&str],
        is_live: bool,
        styles: &mut Styles,
    ) -> Result<Self, XlsxError> {
        let columns = layout.columns(table);
        let header = style::header();
        sheet.set_name(table.sheet)?.set_row_height(0, 48)?;
        let mut widths = Vec::new();
        for (place, column) in (0..).zip(columns) {
            let heading = table.heading(*column);
            let title = layout.title(table, *column);
            let width = match heading.style {
                NumberStyle::Words(width) | NumberStyle::Paragraph(width) => f64::from(width) + 2.0,
                _ if heading.role == ColumnRole::Serial => SERIAL_WIDTH,
                _ => width_under(&title),
            };
            widths.push(width);
            if heading.role == ColumnRole::Helper {
                sheet.set_column_hidden(place)?;
            }
            // Most cells are computed, so that look is the column's and costs nothing per cell.
            sheet
                .set_column_width(place, width)?
                .set_column_format(place, styles.cell(Look::Computed, heading.style))?;
            sheet
                .write_string_with_format(0, place, title, &style::header_over(heading.style))?
                .insert_note(0, place, &style::note(heading.note))?;
        }
        let own_columns = columns.len() as u16;
        for (place, title) in (own_columns..).zip(carried) {
            sheet.set_column_width(place, 18)?.write_string_with_format(
                0,
                place,
                excel::fitted(title),
                &header,
            )?;
            sheet.insert_note(
                0,
                place,
                &style::note("Aus der Eingabe übernommen; geht nicht in die Rechnung ein."),
            )?;
        }
        // Up to and including the first wide column, which says what a row is about.
        let is_label =
            |column: &u16| matches!(table.heading(*column).style, NumberStyle::Words(20..));
        let frozen = columns.iter().take(3).position(is_label).map_or(2, |at| at as u16 + 1);
        sheet
            .set_freeze_panes(FIRST_ROW, frozen)?
            .set_repeat_rows(0, 0)?
            .set_repeat_columns(0, frozen - 1)?;
        style::set_up_printing(&mut sheet, (widths.iter().sum::<f64>() / PAGE_WIDTH).ceil() as u16);
        if is_live {
            banner::mark_stored(&mut sheet, table, layout)?;
        }
        Ok(Self {
            table,
            sheet,
            is_live,
            next_row: FIRST_ROW,
            own_columns,
            all_columns: own_columns + carried.len() as u16,
            lacks_formula: false,
            sum: 0.0,
            widths,
        })
    }

    pub fn append(
        &mut self,
        record: &Record,
        layout: &Layout,
        styles: &mut Styles,
    ) -> Result<(), XlsxError> {
        record
            .rows(self.table)
            .try_for_each(|(_, entries)| self.append_row(entries, layout, styles))
    }

    pub fn append_row(
        &mut self,
        entries: &[Entry],
        layout: &Layout,
        styles: &mut Styles,
    ) -> Result<(), XlsxError> {
        for entry in entries {
            self.write(entry, layout, styles)?;
            if let Content::Number(number) = entry.content {
                self.sum += number;
            }
        }
        self.next_row += 1;
        Ok(())
    }

    /// Adds to the row that was appended last.
    pub fn carry(
        &mut self,
        extra: &[(Arc<str>, Extra)],
        carried: &[&str],
        styles: &mut Styles,
    ) -> Result<(), XlsxError> {
        for (place, (_, value)) in extra
            .iter()
            .filter_map(|cell| Some((carried.iter().position(|title| **title == *cell.0)?, cell)))
        {
            let row = self.next_row - 1;
            let place = self.own_columns + place as u16;
            match value {
                Extra::Number(number) => self.sheet.write_number_with_format(
                    row,
                    place,
                    *number,
                    styles.cell(Look::Given, NumberStyle::Plain),
                )?,
                Extra::Text(words) => self.sheet.write_string_with_format(
                    row,
                    place,
                    excel::fitted(words),
                    styles.cell(Look::Given, NumberStyle::Words(0)),
                )?,
            };
        }
        Ok(())
    }

    pub fn finish(mut self) -> Result<Worksheet, XlsxError> {
        let last_row = self.next_row - 1;
        let last_column = self.all_columns - 1;
        self.sheet.autofilter(0, 0, last_row, last_column)?;
        // An id is text even if it looks like a number.
        self.sheet.ignore_error_range(
            FIRST_ROW,
            0,
            last_row,
            1.min(last_column),
            IgnoreError::NumberStoredAsText,
        )?;
        Ok(self.sheet)
    }

    fn write(
        &mut self,
        entry: &Entry,
        layout: &Layout,
        styles: &mut Styles,
    ) -> Result<(), XlsxError> {
        let row = self.next_row;
        let place = layout.place(self.table, entry.column);
        let formula = match &entry.origin {
            Origin::Computed(node) => Some(layout.formula_text(node, Some(self.table))),
            _ => None,
        };
        let is_too_large = formula.as_ref().is_some_and(|text| !formula_limits::fits(text));
        self.lacks_formula |= is_too_large;
        let look = match &entry.origin {
            _ if is_too_large => Look::Fixed,
            Origin::Given | Origin::Assumed if !self.is_live => Look::Fixed,
            origin => Look::of(origin),
        };
        let is_plain = look == Look::Computed && entry.style.is_none();
        let format = (!is_plain).then(|| {
            styles.cell(look, entry.style.unwrap_or(self.table.heading(entry.column).style))
        });
        let sheet = &mut self.sheet;
        if let (NumberStyle::Words(_), Content::Words(words)) =
            (self.table.heading(entry.column).style, &entry.content)
        {
            let needed = (words.chars().count() as f64 + 1.0).min(WIDEST_COLUMN);
            if needed > self.widths[usize::from(place)] {
                self.widths[usize::from(place)] = needed;
                sheet.set_column_width(place, needed)?;
            }
        }
        if let (NumberStyle::Paragraph(width), Content::Words(words)) =
            (self.table.heading(entry.column).style, &entry.content)
        {
            sheet.set_row_height(row, style::height_of(words, width.into()))?;
        }
        match (formula, &entry.content, format) {
            (Some(text), result, format) if !is_too_large => {
                let formula = excel::formula(&text, result);
                match format {
                    Some(format) => sheet.write_formula_with_format(row, place, formula, format),
                    None => sheet.write_formula(row, place, formula),
                }
            }
            (_, Content::Number(number), Some(format)) => {
                sheet.write_number_with_format(row, place, *number, format)
            }
            (_, Content::Number(number), None) => sheet.write_number(row, place, *number),
            (_, Content::Words(words), Some(format)) => {
                sheet.write_string_with_format(row, place, excel::fitted(words), format)
            }
            (_, Content::Words(words), None) => {
                sheet.write_string(row, place, excel::fitted(words))
            }
        }?;
        Ok(())
    }
}

pub type Sheets = HashMap<&'static str, Worksheet>;

/// For a column of figures: wide enough for millions, and for its title in three lines.
fn width_under(title: &str) -> f64 {
    const MILLIONS: usize = "1.234.567".len();
    const TITLE_LINES: usize = 3;
    const FILTER_BUTTON: usize = 3;
    let longest_word = title.split([' ', '-']).map(|word| word.chars().count()).max().unwrap_or(0);
    (longest_word.max(title.len() / TITLE_LINES).max(MILLIONS) + FILTER_BUTTON) as f64
}
