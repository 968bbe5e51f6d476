//! As much of one table as fits across a printed page, looked up for the picked building.

use rust_xlsxwriter::{Format, FormatAlign, Formula, Worksheet, XlsxError, utility};

use super::{COLUMN_WIDTH, LAST_COLUMN};
use crate::formula::{Content, Entry, Heading, NumberStyle, Table};
use crate::report::workbook::excel::{self, Layout};
use crate::report::workbook::style::{self, Look, Styles};

/// Excel's HYPERLINK fails on a longer text.
const LONGEST_LINK: usize = 255;
/// In characters. Words that usually take this much room get the rest of their row.
const WIDE_WORDS: u8 = 34;

/// Whether a table's rows run across the page, one column each, or down it.
#[derive(Clone, Copy, PartialEq)]
pub enum Direction {
    Across,
    Down,
}

pub struct Band<'a> {
    pub table: &'static Table,
    pub direction: Direction,
    /// The row of the table's title, which holds where the building's rows are.
    pub title: u32,
    pub top: u32,
    /// Among the building's rows, counted from 1.
    pub slots: Vec<u32>,
    pub columns: Vec<u16>,
    /// No building has more than one row.
    pub is_single: bool,
    /// The rows of the building that is shown first.
    pub stored: &'a [(u32, &'a [Entry])],
    pub layout: &'a Layout,
}

impl Band<'_> {
    pub fn write(&self, sheet: &mut Worksheet, styles: &mut Styles) -> Result<(), XlsxError> {
        for at in 0..self.columns.len() {
            self.write_heading(sheet, at)?;
            for place in 1..=self.slots.len() {
                self.write_value(sheet, at, place, styles)?;
            }
        }
        Ok(())
    }

    pub fn bottom(&self) -> u32 {
        self.cell(self.columns.len() - 1, self.slots.len()).0
    }

    fn write_heading(&self, sheet: &mut Worksheet, at: usize) -> Result<(), XlsxError> {
        let heading = self.table.heading(self.columns[at]);
        let title = self.layout.title(self.table, self.columns[at]);
        let (row, column) = self.cell(at, 0);
        let look = if self.is_header(at, 0) {
            style::header_over(heading.style)
        } else {
            style::paragraph()
        };
        if self.direction == Direction::Down && self.is_double(at) {
            sheet.merge_range(row, column, row, column + 1, &title, &look)?;
        } else {
            sheet.write_string_with_format(row, column, title, &look)?;
        }
        if self.direction == Direction::Down {
            sheet.set_row_height(row, 3 * style::LINE)?;
        }
        if self.is_single && self.direction == Direction::Across && !self.fills_row(at) {
            let (first, look) = (3, style::paragraph().set_font_color(style::MUTED));
            let height =
                style::height_of(heading.note, usize::from(LAST_COLUMN - 2) * COLUMN_WIDTH);
            sheet.merge_range(row, first, row, LAST_COLUMN, heading.note, &look)?;
            sheet.set_row_height(row, height)?;
        } else {
            sheet.insert_note(row, column, &style::note(heading.note))?;
        }
        Ok(())
    }

    fn write_value(
        &self,
        sheet: &mut Worksheet,
        at: usize,
        place: usize,
        styles: &mut Styles,
    ) -> Result<(), XlsxError> {
        let heading = self.table.heading(self.columns[at]);
        let (row, column) = self.cell(at, place);
        let look: Format = if self.is_header(at, place) {
            // Three lines hold the longest name of the catalogue.
            sheet.set_row_height(row, 3 * style::LINE)?;
            style::header_over(NumberStyle::Plain)
        } else if heading.holds_words() {
            self.look_of_words(sheet, at, row)?
        } else {
            styles.cell(Look::Computed, heading.style).clone().set_align(FormatAlign::Top)
        };
        if self.fills_row(at) && column < LAST_COLUMN {
            // Merged cells do not grow by themselves, and another building's text may be longer.
            let lines =
                if matches!(heading.style, NumberStyle::Paragraph(_) | NumberStyle::Words(70..)) {
                    3
                } else {
                    1
                };
            sheet
                .merge_range(row, column, row, LAST_COLUMN, "", &look)?
                .set_row_height(row, lines * style::LINE)?;
        } else if self.is_double(at) {
            sheet.merge_range(row, column, row, column + 1, "", &look)?;
        }
        let formula = self.lookup(self.columns[at], self.slots[place - 1]);
        sheet.write_formula_with_format(row, column, formula, &look).map(drop)
    }

    /// A row does not grow when another building is picked, so words wrap only where it is made higher.
    fn look_of_words(
        &self,
        sheet: &mut Worksheet,
        at: usize,
        row: u32,
    ) -> Result<Format, XlsxError> {
        let left =
            Format::new().set_align(FormatAlign::Left).set_align(FormatAlign::Top).set_indent(1);
        if self.fills_row(at) {
            return Ok(left.set_text_wrap());
        }
        if self.direction == Direction::Down || self.is_single {
            return Ok(left.set_shrink());
        }
        if is_long(self.table.heading(self.columns[at])) {
            sheet.set_row_height(row, 2 * style::LINE)?;
        }
        Ok(style::paragraph().set_align(FormatAlign::Right))
    }

    fn is_double(&self, at: usize) -> bool {
        let heading = self.table.heading(self.columns[at]);
        match self.direction {
            Direction::Across => self.is_single && heading.holds_words(),
            Direction::Down => width(heading, at) == 2,
        }
    }

    /// Whether these are long words with nothing to their right.
    fn fills_row(&self, at: usize) -> bool {
        let is_last = match self.direction {
            Direction::Across => self.is_single,
            Direction::Down => at + 1 == self.columns.len(),
        };
        is_last && is_wide(self.table.heading(self.columns[at]))
    }

    fn lookup(&self, column: u16, slot: u32) -> Formula {
        let first = utility::row_col_to_cell_absolute(self.title, 1);
        let count = utility::row_col_to_cell_absolute(self.title, 2);
        let heading = self.table.heading(column);
        let value =
            format!("INDEX({},{first}+{slot}-2)", self.layout.whole_column(self.table, column));
        let target = format!(
            "\"#{}\"&({first}+{slot}-1)",
            self.layout.sheet_and_letters(self.table, column)
        );
        let shown = if is_wide(heading) {
            value.clone()
        } else if heading.holds_words() {
            format!("IF(LEN({value})>{LONGEST_LINK},{value},HYPERLINK({target},{value}))")
        } else {
            format!("HYPERLINK({target},{value})")
        };
        let text = format!("IF({count}<{slot},\"\",IF({value}=\"\",\"\",{shown}))");
        let entries = self.stored.get(slot as usize - 1).map_or(&[][..], |(_, entries)| entries);
        let entry = entries.iter().find(|entry| entry.column == column);
        excel::formula(&text, entry.map_or(&Content::Words("".into()), |entry| &entry.content))
    }

    /// Row and column on the page, for the band's `at`th column. Place 0 holds the headings.
    fn cell(&self, at: usize, place: usize) -> (u32, u16) {
        match self.direction {
            Direction::Across => (self.top + at as u32, place as u16),
            Direction::Down => {
                let before = self.columns[..at].iter().enumerate();
                (
                    self.top + place as u32,
                    before.map(|(at, own)| width(self.table.heading(*own), at)).sum(),
                )
            }
        }
    }

    fn is_header(&self, at: usize, place: usize) -> bool {
        match self.direction {
            Direction::Across => !self.is_single && at == 0,
            Direction::Down => place == 0,
        }
    }
}

/// How many of the page's columns it takes as the `at`th of a band that runs down. The first is wide
/// by itself.
pub fn width(heading: &Heading, at: usize) -> u16 {
    if at > 0 && is_long(heading) { 2 } else { 1 }
}

fn is_long(heading: &Heading) -> bool {
    match heading.style {
        NumberStyle::Words(width) | NumberStyle::Paragraph(width) => {
            usize::from(width) > COLUMN_WIDTH + 1
        }
        _ => false,
    }
}

fn is_wide(heading: &Heading) -> bool {
    matches!(heading.style, NumberStyle::Words(WIDE_WORDS..) | NumberStyle::Paragraph(_))
}
