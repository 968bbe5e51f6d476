//! A tab's empty form: the header with its notes, and drop-downs below it.

use rust_xlsxwriter::{DataValidation, DataValidationErrorStyle, Worksheet, XlsxError};

use super::Starter;
use crate::model::field::{self, Field};
use crate::model::price_sheet::ChargeUnit;
use crate::read::TabKind;
use crate::report::workbook::style;

/// Drop-downs reach this far below the last filled row.
const SPARE_ROWS: u32 = 1000;

impl Starter<'_> {
    /// The header, with notes and with drop-downs for `filled` rows and some more.
    pub(super) fn table(
        &self,
        sheet: &mut Worksheet,
        kind: TabKind,
        fields: &[&Field],
        top: u32,
        filled: usize,
    ) -> Result<(), XlsxError> {
        sheet.set_name(kind.name())?.set_freeze_panes(top + 1, 1)?.set_row_height(top, 32)?;
        style::set_up_printing(sheet, fields.len().div_ceil(16) as u16);
        for (place, field) in (0..).zip(fields) {
            let is_wide =
                ["Name", "Straße", "Heizung", "Position", "Bezeichnung", "Option", "Energieträger"]
                    .contains(&field.title);
            sheet.set_column_width(
                place,
                if is_wide { 30.0 } else { field.title.chars().count().clamp(9, 19) as f64 + 3.0 },
            )?;
            sheet.write_string_with_format(top, place, field.header(), &style::header())?;
            if !field.help.is_empty() {
                sheet.insert_note(top, place, &style::note(field.help))?;
            }
            if let Some(list) = self.choices(kind, field)? {
                sheet.add_data_validation(
                    top + 1,
                    place,
                    top + filled as u32 + SPARE_ROWS,
                    place,
                    &list,
                )?;
            }
        }
        Ok(())
    }

    /// A suggestion only: the reader knows more spellings than a list can hold.
    fn choices(&self, kind: TabKind, field: &Field) -> Result<Option<DataValidation>, XlsxError> {
        let words: Vec<&str> = match (kind, field.title) {
            (_, "Heizung") => {
                return Ok(Some(suggesting(
                    DataValidation::new().allow_list_formula(self.heating_list().as_str().into()),
                )));
            }
            (TabKind::Buildings, _) if field != field::FUEL => field.choices().collect(),
            (TabKind::Variants, "Einheit") => field::UNIT.choices().collect(),
            (TabKind::Tariffs, "Einheit") => field::PRICE_UNIT.choices().collect(),
            (TabKind::PriceSheet, "Art") => vec![
                "Anschluss",
                "Baukostenzuschuss",
                "Station",
                "Rabatt",
                "Einlage",
                "Grundpreis",
                "Arbeitspreis",
                "Umlage",
            ],
            (TabKind::PriceSheet, "Einheit") => ChargeUnit::ALL.map(ChargeUnit::name).into(),
            (TabKind::PriceSheet, "je") => {
                vec![
                    "Leistung",
                    "Wärme",
                    "Anschlusslänge",
                    "Innenleitung",
                    "Heizkreise",
                    "Wohnfläche",
                    "Wohneinheiten",
                ]
            }
            (_, "Energieträger") => {
                self.priced_carriers().map(|carrier| carrier.name.as_str()).collect()
            }
            (_, "Zweck") => vec!["Heizung", "Warmwasser"],
            (_, "Förderung") => {
                vec!["Wärmepumpe", "Biomasse", "Wärmenetz", "Solarthermie", "keine"]
            }
            _ if field.help.starts_with("ja") || field.help.starts_with("nein") => {
                vec!["ja", "nein"]
            }
            _ => return Ok(None),
        };
        if words.is_empty() {
            return Ok(None);
        }
        Ok(Some(suggesting(DataValidation::new().allow_list_strings(&words)?)))
    }
}

pub fn suggesting(list: DataValidation) -> DataValidation {
    list.set_error_style(DataValidationErrorStyle::Information).show_error_message(false)
}
