//! The whole calculation of the building that is picked in a drop-down.
//!
//! The sheet computes nothing: it looks up that building's rows in the tables.

use rust_xlsxwriter::{DataValidation, Formula, Worksheet, XlsxError, utility};

use super::excel::{self, Layout};
use super::style::{self, Look, Styles};
use crate::cost::Assessment;
use crate::cost::tables::building::{self as tables, id_column, number_column};
use crate::formula::{Content, NumberStyle, Record, Table};
use crate::model::building::BuildingRow;

pub const SHEET: &str = "Detail";
/// Excel's built-in number format `@`.
const TEXT_FORMAT: u8 = 49;

/// Whether a table's rows run across the page, one column each, or down it.
#[derive(PartialEq)]
enum Direction {
    Across,
    Down,
}

static BLOCKS: [(&Table, Direction); 13] = [
    (&tables::verdict::TABLE, Direction::Across),
    (&tables::doubt::TABLE, Direction::Down),
    (&tables::site::TABLE, Direction::Across),
    (&tables::served::TABLE, Direction::Down),
    (&tables::option::TABLE, Direction::Across),
    (&tables::omitted::TABLE, Direction::Down),
    (&tables::offer::TABLE, Direction::Down),
    (&tables::part::TABLE, Direction::Down),
    (&tables::energy::TABLE, Direction::Down),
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
            "Werte ändern Sie in den Blättern, aus denen sie stammen.",
            &style::remark(),
        )?;

        let mut top = 3;
        for (table, direction) in BLOCKS.iter().filter(|(table, _)| layout.rows(table) > 0) {
            top = self.write_block(&mut sheet, top, table, direction, layout, styles)? + 1;
        }
        Ok(sheet)
    }

    /// Returns the first free row.
    fn write_block(
        &self,
        sheet: &mut Worksheet,
        top: u32,
        table: &'static Table,
        direction: &Direction,
        layout: &Layout,
        styles: &mut Styles,
    ) -> Result<u32, XlsxError> {
        let own: Vec<_> = self.record.rows(table).collect();
        let numbers = layout.whole_column(table, number_column(table).index);
        let first = utility::row_col_to_cell_absolute(top, 1);
        let count = utility::row_col_to_cell_absolute(top, 2);
        sheet.write_string_with_format(top, 0, table.sheet, &style::subtitle())?;
        let found = Content::Number(own.first().map_or(0.0, |(row, _)| f64::from(row + 2)));
        let start = excel::formula(&format!("IFERROR(MATCH($C$2,{numbers},0)+1,0)"), &found);
        sheet.write_formula_with_format(
            top,
            1,
            start,
            &style::remark().set_num_format("\"dort ab Zeile \"0;;"),
        )?;
        let length =
            excel::formula(&format!("COUNTIF({numbers},$C$2)"), &Content::Number(own.len() as f64));
        sheet.write_formula_with_format(
            top,
            2,
            length,
            &style::remark().set_num_format("\"Zeilen: \"0"),
        )?;

        let slots = self
            .assessments
            .iter()
            .map(|assessment| assessment.extent.rows(table))
            .max()
            .unwrap_or(0);
        let columns = &layout.columns(table)[2..];
        for (at, column) in (0..).zip(columns) {
            let heading = table.heading(*column);
            let header = style::header_over(heading.style);
            let cell = |slot: u32| {
                if *direction == Direction::Across {
                    (top + 1 + at, slot as u16)
                } else {
                    (top + 1 + slot, at as u16)
                }
            };
            let is_header = |slot: u32| {
                if *direction == Direction::Across { slots > 1 && at == 0 } else { slot == 0 }
            };
            let ((row, place), title) = (cell(0), layout.title(table, *column));
            if is_header(0) {
                sheet.write_string_with_format(row, place, title, &header)
            } else {
                sheet.write_string(row, place, title)
            }?;
            if slots == 1 && *direction == Direction::Across {
                sheet.write_string_with_format(row, 3, heading.note, &style::remark())?;
            } else {
                sheet.insert_note(row, place, &style::note(heading.note))?;
            }
            let source = layout.whole_column(table, *column);
            for slot in 1..=slots {
                let value = format!("INDEX({source},{first}+{slot}-2)");
                let entry = own
                    .get(slot as usize - 1)
                    .and_then(|(_, entries)| entries.iter().find(|entry| entry.column == *column));
                let result = entry.map_or(Content::Words("".into()), |entry| entry.content.clone());
                let formula = excel::formula(
                    &format!("IF({count}<{slot},\"\",IF({value}=\"\",\"\",{value}))"),
                    &result,
                );
                let (row, place) = cell(slot);
                // The columns here are too narrow for a paragraph, so it runs on in one line.
                let unwrapped =
                    if heading.holds_words() { NumberStyle::Words(0) } else { heading.style };
                let plain = styles.cell(Look::Computed, unwrapped);
                match (
                    is_header(slot),
                    heading.holds_words()
                        && slots > 1
                        && place > 0
                        && at + 1 < columns.len() as u32,
                ) {
                    (true, _) => sheet.set_row_height(row, 46)?.write_formula_with_format(
                        row,
                        place,
                        formula,
                        &style::header_over(NumberStyle::Plain),
                    ),
                    // A formula cell does not let its neighbour's text run on.
                    (false, true) => sheet.write_formula_with_format(
                        row,
                        place,
                        formula,
                        &plain.clone().set_shrink(),
                    ),
                    (false, false) => sheet.write_formula_with_format(row, place, formula, plain),
                }?;
            }
        }
        Ok(top + 1 + if *direction == Direction::Across { columns.len() as u32 } else { slots + 1 })
    }
}
