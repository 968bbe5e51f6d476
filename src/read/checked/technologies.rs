//! `Technologien`: which options are compared, and changes or additions to the catalogue.

use std::sync::Arc;

use super::edits::Edits;
use super::{names, price};
use crate::finding::{Code, Finding, Problem};
use crate::german;
use crate::model::catalogue::*;
use crate::model::technology_edit::{Essential, TechnologyEdit};
use crate::model::{CURRENT, PRESENT};
use crate::read::meaning::cell::Limits;
use crate::read::meaning::fields::technologies::*;
use crate::read::meaning::record;
use crate::read::meaning::record::Record;
use crate::read::meaning::table::InputTable;
use crate::read::parse::text;

pub const LIFETIMES: Limits = Limits::within(1.0..=100.0);
pub const UPKEEP_RATES: Limits = Limits::new(0.0..=0.3, 0.0..=0.099);
pub const COSTS: Limits = Limits::new(0.0..=1e9, 50.0..=999_999.0);

pub fn read(
    tables: &[InputTable],
    catalogue: &Catalogue,
    edits: &mut Edits,
    findings: &mut Vec<Finding>,
) {
    let first_finding = findings.len();
    record::read_rows(tables, findings, |record| {
        let Some(typed) = record.required_text(ID) else { return };
        let id: Arc<str> = names::technology(catalogue, &typed).unwrap_or(&typed).into();
        if [CURRENT, PRESENT].contains(&&*id) {
            let hint = "Die Technik selbst ändern, etwa gas_condensing.";
            return record.error(ID, Code::ValueInvalid, "Diese Kennung ist vergeben.", hint);
        }
        let at = edits.technologies.iter().position(|edit| edit.id == id).unwrap_or_else(|| {
            edits.technologies.push(TechnologyEdit {
                id,
                place: record.place(),
                ..TechnologyEdit::default()
            });
            edits.technologies.len() - 1
        });
        edits.technologies[at].add_row(record, catalogue);
    });
    for edit in &edits.technologies {
        findings.extend(check_new(edit, catalogue));
    }
    if let Some(error) = findings[first_finding..].iter().find(|finding| finding.is_error()) {
        edits.block(&error.place);
        edits.technologies.clear();
    }
}

impl TechnologyEdit {
    fn add_row(&mut self, record: &mut Record, catalogue: &Catalogue) {
        fn keep<T>(slot: &mut Option<T>, value: Option<T>) {
            *slot = value.or(slot.take());
        }
        keep(&mut self.name, record.text(NAME));
        keep(&mut self.compare, record.yes_no(COMPARE));
        keep(
            &mut self.template,
            record.word(TEMPLATE, |words| names::technology(catalogue, words).map(str::to_owned)),
        );
        keep(
            &mut self.carrier,
            record.word(CARRIER, |words| names::carrier(catalogue, words).map(str::to_owned)),
        );
        keep(
            &mut self.cost_per_kw,
            record.number(COST_PER_KW, Limits::new(0.0..=1e5, 10.0..=9999.0)),
        );
        keep(&mut self.lifetime, record.whole(LIFETIME, LIFETIMES));
        keep(&mut self.upkeep_rate, record.share(UPKEEP, UPKEEP_RATES));
        keep(&mut self.auxiliary, record.share(AUXILIARY, UPKEEP_RATES));
        keep(&mut self.subsidy, record.word(SUBSIDY, names::subsidy_class));

        let inherited =
            self.base(catalogue).map(|base| catalogue.carrier_of(base, &base.supplies[0]));
        let carrier = self.carrier.as_deref().or(inherited);
        let limits = carrier.map_or(Limits::within(0.2..=8.0), |id| {
            price::efficiency_limits(&catalogue.carriers[id], id == HEAT_PUMP_POWER)
        });
        let capacity = record.positive(CAPACITY, Limits::new(0.0..=1e5, 2.0..=1999.0));
        let values = [
            (COST, &mut self.costs, record.number(COST, COSTS)),
            (EFFICIENCY, &mut self.efficiencies, record.share(EFFICIENCY, limits)),
        ];
        for (field, points, value) in values {
            if value.is_some()
                && points
                    .iter()
                    .any(|(known, _)| known.is_none() || capacity.is_none() || *known == capacity)
            {
                let hint = "Je Zeile eine andere Leistung eintragen.";
                record.error(field, Code::Conflict, "Für diese Option steht schon ein Wert.", hint);
            }
            points.extend(value.map(|value| (capacity, value)));
        }
    }
}

fn check_new(edit: &TechnologyEdit, catalogue: &Catalogue) -> Option<Finding> {
    let lacking = edit.lacks(catalogue);
    if lacking.is_empty() {
        return None;
    }
    let lacking = lacking.iter().map(|figure| match figure {
        Essential::Carrier => CARRIER.title,
        Essential::Cost => COST.title,
        Essential::Efficiency => EFFICIENCY.title,
        Essential::Lifetime => LIFETIME.title,
        Essential::Upkeep => UPKEEP.title,
    });
    let similar = text::closest(&edit.id, catalogue.technologies.keys().map(|id| &**id))
        .map(|id| format!("Ist „{id}“ gemeint? "));
    let message = format!(
        "Die Option {} ist neu; es fehlt {}.",
        german::quoted(&edit.id),
        german::list(lacking, "und")
    );
    let hint =
        format!("{}Die Angaben ergänzen, oder eine Vorlage nennen.", similar.unwrap_or_default());
    Some(Problem::new(Code::ValueMissing, message, hint).error(edit.place.clone()))
}
