//! The whole calculation of the building that is picked in a drop-down.
//!
//! The sheet computes nothing: it looks up that building's rows in the tables, and each value
//! is a link to the cell that it comes from.

mod band;

use band::{Band, Direction};
use rust_xlsxwriter::{DataValidation, Formula, Worksheet, XlsxError};

use super::excel::Layout;
use super::style::{Look, Styles};
use super::{banner, excel, style};
use crate::cost::Assessment;
use crate::cost::tables::building as tables;
use crate::cost::tables::building::{id_column, number_column};
use crate::formula::{ColumnRole, Content, Entry, NumberStyle, Record, Table};
use crate::model::building::BuildingRow;

pub const SHEET: &str = "Detail";
/// Excel's built-in number format `@`.
const TEXT_FORMAT: u8 = 49;
/// In characters. With these many columns, a page of A4 across prints at about 8 pt.
const NAME_WIDTH: usize = 36;
const COLUMN_WIDTH: usize = 17;
const LAST_COLUMN: u16 = 8;

static BLOCKS: [(&Table, Direction); 15] = [
    (&tables::verdict::TABLE, Direction::Across),
    (&tables::doubt::TABLE, Direction::Down),
    (&tables::site::TABLE, Direction::Across),
    (&tables::served::TABLE, Direction::Down),
    (&tables::option::TABLE, Direction::Across),
    (&tables::timing::TABLE, Direction::Down),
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
        sheet
            .set_column_width(0, NAME_WIDTH as u8)?
            .set_column_range_width(1, LAST_COLUMN, COLUMN_WIDTH as u8)?
            .set_repeat_rows(1, 1)?;
        style::set_up_printing(&mut sheet, 1);
        sheet.set_margins(0.4, 0.4, 0.5, 0.6, 0.3, 0.3);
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
            "Ein Klick auf eine Zahl führt zu ihrer Zelle und ihrer Formel. Ändern Sie Werte nur dort.", &style::remark().set_indent(1),
        )?;

        banner::write(&mut sheet, 2, LAST_COLUMN)?;
        let mut top = 3;
        for (table, direction) in BLOCKS.iter().filter(|(table, _)| layout.rows(table) > 0) {
            let rows_of = |assessment: &Assessment| assessment.extent.rows(table);
            let block = Block {
                table,
                direction: *direction,
                top,
                slots: self.assessments.iter().map(rows_of).max().unwrap_or(0),

                stored: self.record.rows(table).collect(),
                layout,
            };
            top = block.write(&mut sheet, styles)? + 2;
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
    /// As many rows as any building has.
    slots: u32,
    /// Those of the building that is shown first.
    stored: Vec<(u32, &'a [Entry])>,
    layout: &'a Layout,
}

impl Block<'_> {
    /// Returns its last row.
    fn write(&self, sheet: &mut Worksheet, styles: &mut Styles) -> Result<u32, XlsxError> {
        self.write_title(sheet)?;
        let mut top = self.top + 1;
        for (slots, columns) in self.bands() {
            let Self { table, direction, layout, .. } = *self;
            let band = Band {
                table,
                direction,
                title: self.top,
                top,
                slots,
                columns,
                is_single: self.slots == 1,
                stored: &self.stored,
                layout,
            };
            band.write(sheet, styles)?;
            top = band.bottom() + 2;
        }
        Ok(top - 2)
    }

    /// The slots and the columns of each band.
    fn bands(&self) -> Vec<(Vec<u32>, Vec<u16>)> {
        let slots: Vec<u32> = (1..=self.slots).collect();
        let columns = visible_columns(self.table, self.layout);

        if self.direction == Direction::Across {
            return slots
                .chunks(LAST_COLUMN.into())
                .map(|slots| (slots.to_vec(), columns.clone()))
                .collect();
        }
        // Each band begins with the words that say what a row is about.
        let names =
            columns.iter().take(2).take_while(|column| self.table.heading(**column).holds_words());
        let (names, figures) = columns.split_at(names.count().min(columns.len() - 1));
        let width_of = |columns: &[u16]| -> u16 {
            columns
                .iter()
                .enumerate()
                .map(|(at, own)| band::width(self.table.heading(*own), at))
                .sum()
        };
        let mut bands = Vec::new();
        let mut open = names.to_vec();
        for column in figures {
            open.push(*column);
            if width_of(&open) > LAST_COLUMN + 1 {
                open.pop();
                bands.push((slots.clone(), open));
                open = [names, &[*column]].concat();
            }
        }
        bands.push((slots, open));
        bands
    }

    /// Beside it stand the two figures that all lookups read: the first row, and their number.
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
}

/// Without the building's number and id, which stand at the top of the page.
fn visible_columns(table: &'static Table, layout: &Layout) -> Vec<u16> {
    let is_visible = |column: &u16| {
        *column > id_column(table).index && table.heading(*column).role != ColumnRole::Helper
    };
    layout.columns(table).iter().copied().filter(is_visible).collect()
}
