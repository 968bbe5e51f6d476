//! The whole calculation of the building that is picked in a drop-down.
//!
//! The sheet computes nothing: it looks up that building's rows in the tables, and each value
//! is a link to the cell that it comes from.

use rust_xlsxwriter::{DataValidation, Formula, Worksheet, XlsxError, utility};

use super::excel::Layout;
use super::style::{Look, Styles};
use super::{excel, style};
use crate::cost::Assessment;
use crate::cost::tables::building as tables;
use crate::cost::tables::building::{id_column, number_column};
use crate::formula::{ColumnRole, Content, Entry, NumberStyle, Record, Table};
use crate::model::building::BuildingRow;

pub const SHEET: &str = "Detail";
/// Excel's built-in number format `@`.
const TEXT_FORMAT: u8 = 49;
/// Three lines, in points.
const HEADER_HEIGHT: u8 = 46;

/// Whether a table's rows run across the page, one column each, or down it.
#[derive(Clone, Copy, PartialEq)]
enum Direction {
    Across,
    Down,
}

static BLOCKS: [(&Table, Direction); 14] = [
    (&tables::verdict::TABLE, Direction::Across),
    (&tables::doubt::TABLE, Direction::Down),
    (&tables::site::TABLE, Direction::Across),
    (&tables::served::TABLE, Direction::Down),
    (&tables::option::TABLE, Direction::Across),
    (&tables::omitted::TABLE, Direction::Down),
    (&tables::offer::TABLE, Direction::Down),
    (&tables::part::TABLE, Direction::Down),
    (&tables::energy::TABLE, Direction::Down),
    (&tables::payment::TABLE, Direction::Down),
    (&tables::course::TABLE, Direction::Across),
    (&tables::letting::TABLE, Direction::Across),
    (&tables::rent::TABLE, Direction::Across),
    (&tables::rerun::TABLE, Direction::Across),
];

pub struct Page<'a> {
    pub rows: &'a [BuildingRow],
    pub assessments: &'a [Assessment],
    /// The building whose results are stored: its place among the rows, its number and its cells.
    pub shown: usize,
    pub number: usize,
    pub record: &'a Record,
}

impl Page<'_> {
    pub fn write(&self, layout: &Layout, styles: &mut Styles) -> Result<Worksheet, XlsxError> {
        let mut sheet = Worksheet::new();
        sheet
            .set_name(SHEET)?
            .set_formula_result_default("")
            .set_screen_gridlines(false)
            .set_freeze_panes(2, 1)?;
        sheet.set_column_width(0, 46)?.set_column_range_width(1, 60, 22)?;
        style::set_up_printing(&mut sheet, 1);
        sheet.write_string_with_format(
            0,
            0,
            "Die ganze Rechnung für ein Gebäude",
            &style::title(),
        )?;
        sheet.write_string_with_format(1, 0, "Gebäude wählen:", &style::subtitle())?;
        // Without the text format, Excel turns a picked `0102` into the number 102.
        let as_text = styles
            .cell(Look::Given, NumberStyle::Words(0))
            .clone()
            .set_num_format_index(TEXT_FORMAT);
        sheet.write_string_with_format(
            1,
            1,
            excel::fitted(&self.rows[self.shown].label),
            &as_text,
        )?;

        let list = &tables::verdict::TABLE;
        let ids = layout.whole_column(list, id_column(list).index);
        let numbers = layout.whole_column(list, number_column(list).index);
        sheet.add_data_validation(
            1,
            1,
            1,
            1,
            &DataValidation::new().allow_list_formula(Formula::new(&ids)),
        )?;
        // MATCH would confuse `a` with `A`, and read * and ? as wildcards.
        let number = excel::formula(
            &format!("SUMPRODUCT(EXACT({ids},$B$2)*{numbers})"),
            &Content::Number(self.number as f64),
        );
        sheet.write_formula_with_format(
            1,
            2,
            number,
            &style::remark().set_num_format("\"Nr. \"0"),
        )?;
        sheet.write_string_with_format(
            1,
            3,
            "Ein Klick auf einen Wert führt zu seiner Zelle und ihrer Formel. Ändern Sie Werte nur dort.",
            &style::remark(),
        )?;

        let mut top = 3;
        for (table, direction) in BLOCKS.iter().filter(|(table, _)| layout.rows(table) > 0) {
            let rows_of = |assessment: &Assessment| assessment.extent.rows(table);
            let block = Block {
                table,
                direction: *direction,
                top,
                slots: self.assessments.iter().map(rows_of).max().unwrap_or(0),
                columns: visible_columns(table, layout),
                stored: self.record.rows(table).collect(),
                layout,
            };
            block.write(&mut sheet, styles)?;
            top = block.bottom() + 2;
        }
        Ok(sheet)
    }
}

/// The picked building's rows of one table.
struct Block<'a> {
    table: &'static Table,
    direction: Direction,
    /// The row of its title.
    top: u32,
    /// As many rows as any building has. Slot 0 holds the headings.
    slots: u32,
    columns: Vec<u16>,
    /// Those of the building that is shown first.
    stored: Vec<(u32, &'a [Entry])>,
    layout: &'a Layout,
}

impl Block<'_> {
    fn write(&self, sheet: &mut Worksheet, styles: &mut Styles) -> Result<(), XlsxError> {
        self.write_title(sheet)?;
        for at in 0..self.columns.len() {
            self.write_heading(sheet, at)?;
            for slot in 1..=self.slots {
                self.write_value(sheet, at, slot, styles)?;
            }
        }
        Ok(())
    }

    fn bottom(&self) -> u32 {
        self.cell(self.columns.len() - 1, self.slots).0
    }

    /// Beside it stand the two figures that all lookups read: the first row, and how many there are.
    fn write_title(&self, sheet: &mut Worksheet) -> Result<(), XlsxError> {
        let numbers = self.layout.whole_column(self.table, number_column(self.table).index);
        let first = self.stored.first().map_or(0, |(row, _)| row + excel::FIRST_ROW + 1);
        let figures = [
            (format!("IFERROR(MATCH($C$2,{numbers},0)+1,0)"), first, "\"dort ab Zeile \"0;;"),
            (format!("COUNTIF({numbers},$C$2)"), self.stored.len() as u32, "\"Zeilen: \"0"),
        ];
        sheet.write_string_with_format(self.top, 0, self.table.sheet, &style::subtitle())?;
        for (place, (text, result, format)) in (1..).zip(figures) {
            let formula = excel::formula(&text, &Content::Number(result.into()));
            let look = style::remark().set_num_format(format);
            sheet.write_formula_with_format(self.top, place, formula, &look)?;
        }
        Ok(())
    }

    fn write_heading(&self, sheet: &mut Worksheet, at: usize) -> Result<(), XlsxError> {
        let heading = self.table.heading(self.columns[at]);
        let title = self.layout.title(self.table, self.columns[at]);
        let (row, place) = self.cell(at, 0);
        if self.is_header(at, 0) {
            sheet.write_string_with_format(
                row,
                place,
                title,
                &style::header_over(heading.style),
            )?;
        } else {
            sheet.write_string(row, place, title)?;
        }
        let has_room_beside = self.slots == 1 && self.direction == Direction::Across;
        if has_room_beside {
            sheet.write_string_with_format(row, 3, heading.note, &style::remark())?;
        } else {
            sheet.insert_note(row, place, &style::note(heading.note))?;
        }
        Ok(())
    }

    fn write_value(
        &self,
        sheet: &mut Worksheet,
        at: usize,
        slot: u32,
        styles: &mut Styles,
    ) -> Result<(), XlsxError> {
        let heading = self.table.heading(self.columns[at]);
        let (row, place) = self.cell(at, slot);
        let look = if self.is_header(at, slot) {
            sheet.set_row_height(row, HEADER_HEIGHT)?;
            style::header_over(NumberStyle::Plain)
        } else if heading.holds_words() {
            // The columns here are too narrow for a paragraph, so it runs on in one line.
            let plain = styles.cell(Look::Computed, NumberStyle::Words(0)).clone();
            // A formula cell does not let its neighbour's text run on.
            let has_neighbour = self.slots > 1 && at + 1 < self.columns.len();
            if has_neighbour && place > 0 { plain.set_shrink() } else { plain }
        } else {
            styles.cell(Look::Computed, heading.style).clone()
        };
        sheet.write_formula_with_format(row, place, self.lookup(self.columns[at], slot), &look)?;
        Ok(())
    }

    fn lookup(&self, column: u16, slot: u32) -> Formula {
        let first = utility::row_col_to_cell_absolute(self.top, 1);
        let count = utility::row_col_to_cell_absolute(self.top, 2);
        let value =
            format!("INDEX({},{first}+{slot}-2)", self.layout.whole_column(self.table, column));
        let target = format!(
            "\"#{}\"&({first}+{slot}-1)",
            self.layout.sheet_and_letters(self.table, column)
        );
        let text =
            format!("IF({count}<{slot},\"\",IF({value}=\"\",\"\",HYPERLINK({target},{value})))");

        let entries = self.stored.get(slot as usize - 1).map_or(&[][..], |(_, entries)| entries);
        let entry = entries.iter().find(|entry| entry.column == column);
        excel::formula(&text, entry.map_or(&Content::Words("".into()), |entry| &entry.content))
    }

    /// Row and column on the page, for the table's `at`th column.
    fn cell(&self, at: usize, slot: u32) -> (u32, u16) {
        match self.direction {
            Direction::Across => (self.top + 1 + at as u32, slot as u16),
            Direction::Down => (self.top + 1 + slot, at as u16),
        }
    }

    fn is_header(&self, at: usize, slot: u32) -> bool {
        match self.direction {
            Direction::Across => self.slots > 1 && at == 0,
            Direction::Down => slot == 0,
        }
    }
}

/// Without the building's number and id, which stand at the top of the page.
fn visible_columns(table: &'static Table, layout: &Layout) -> Vec<u16> {
    let is_visible = |column: &u16| {
        *column > id_column(table).index && table.heading(*column).role != ColumnRole::Helper
    };
    layout.columns(table).iter().copied().filter(is_visible).collect()
}
