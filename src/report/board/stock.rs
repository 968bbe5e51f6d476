//! The portfolio as it is, and how much of it rests on guesses.

use std::collections::HashSet;

use indexmap::IndexMap;
use serde_json::json;

use super::chapter::Chapter;
use super::table::{PaperTable, thousands, whole};
use crate::cost::outcome::facts::{Provenance, Subject};
use crate::cost::outcome::{DoubtCode, Outcome};
use crate::cost::plan::Plan;
use crate::german;
use crate::model::building::{Building, BuildingRow};
use crate::model::kinds::Kind;
use crate::report::Results;

/// The rest is summed in one further row.
const MOST_ROWS: usize = 8;

#[derive(Clone, Copy, Default)]
struct Sum {
    buildings: usize,
    dwellings: f64,
    area: f64,
    heat: f64,
    bill: f64,
    ghg_kg: f64,
}

impl Sum {
    fn of<'r>(rows: impl Iterator<Item = ComputedRow<'r>>) -> Self {
        let mut sum = Self::default();
        for ComputedRow { building, outcome, .. } in rows {
            sum.buildings += building.count();
            sum.dwellings +=
                if outcome.kind == Kind::NonResidential { 0.0 } else { outcome.dwellings };
            sum.area += outcome.area.unwrap_or(0.0);
            sum.heat += outcome.heat.unwrap_or(0.0);
            sum.bill += outcome.today.as_ref().map_or(0.0, |today| today.bill);
            sum.ghg_kg += outcome.today.as_ref().map_or(0.0, |today| today.ghg_kg);
        }
        sum
    }

    fn cells(&self, name: &str) -> [String; 6] {
        [
            name.to_owned(),
            whole(self.buildings as f64),
            whole(self.dwellings),
            whole(self.area),
            thousands(self.bill),
            whole(self.ghg_kg / 1e3),
        ]
    }
}

/// A row that is computed.
#[derive(Clone, Copy)]
struct ComputedRow<'r> {
    index: usize,
    input: &'r BuildingRow,
    building: &'r Building,
    outcome: &'r Outcome,
}

fn computed(results: &Results) -> impl Iterator<Item = ComputedRow<'_>> {
    results.rows().enumerate().filter_map(|(index, (input, assessment))| {
        let building = input.building.as_deref()?;
        Some(ComputedRow { index, input, building, outcome: assessment.outcome.as_deref()? })
    })
}

pub fn stock(results: &Results) -> Chapter {
    let all = Sum::of(computed(results));
    let is_fossil =
        |row: &ComputedRow| row.outcome.today.as_ref().is_some_and(|today| today.is_fossil);
    let figures = json!({
        "buildings": all.buildings,
        "failed": results.portfolio.rows.len() - results.computed(),
        "dwellings": all.dwellings,
        "area_m2": all.area,
        "bill_eur_a": all.bill,
        "fossil_buildings": Sum::of(computed(results).filter(is_fossil)).buildings,
        "shared_plants": computed(results).filter(|row| row.building.count() > 1).count(),
    });
    let mut heatings = table_by("Heutige Heizung", results, |row| {
        Some(row.outcome.today.as_ref().map_or("nicht angegeben", |today| &today.name))
    });
    heatings.add_sum(all.cells("Zusammen"));
    let groups = table_by("Gruppe", results, |row| row.input.group.as_deref());
    let tables = vec![("heatings", heatings.finish()), ("groups", groups.finish())];
    Chapter { name: "stock", figures, tables }
}

/// The sums for each name, the one with the most heat first. `title` heads the names.
fn table_by<'r>(
    title: &'static str,
    results: &'r Results,
    name_of: impl Fn(ComputedRow<'r>) -> Option<&'r str>,
) -> PaperTable {
    let mut table = PaperTable::new(&[
        title,
        "Gebäude",
        "Wohnungen",
        "Fläche in m²",
        "Energiekosten im Jahr",
        "Treibhausgas in t",
    ]);
    let mut named: IndexMap<&str, Vec<ComputedRow>> = IndexMap::new();
    for row in computed(results) {
        if let Some(name) = name_of(row) {
            named.entry(name).or_default().push(row);
        }
    }
    named
        .sort_by_cached_key(|_, rows| std::cmp::Reverse(Sum::of(rows.iter().copied()).heat as u64));
    let shown = if named.len() > MOST_ROWS + 1 { MOST_ROWS } else { named.len() };
    let rest = named.split_off(shown);
    for (name, rows) in &named {
        table.add(Sum::of(rows.iter().copied()).cells(name));
    }
    if !rest.is_empty() {
        let name = format!("{} weitere", rest.len());
        table.add(Sum::of(rest.values().flatten().copied()).cells(&name));
    }
    table
}

pub fn guesses(results: &Results, plan: &Plan) -> Chapter {
    let has_guessed_age: HashSet<usize> = plan
        .measures
        .iter()
        .filter(|measure| measure.reason.rests_on_guess())
        .map(|measure| measure.row)
        .collect();
    let is_guessed = |row: &ComputedRow, is_it: fn(Subject) -> bool| {
        let mut facts = row.outcome.facts.all();
        facts.any(|(subject, provenance)| is_it(subject) && provenance == Provenance::Guessed)
    };
    let has_doubt = |row: &ComputedRow, code| {
        row.outcome.judgement.doubts.iter().any(|doubt| doubt.code == code)
    };
    type Test<'t> = &'t dyn Fn(&ComputedRow) -> bool;
    let weighty: [(&str, Test); 5] = [
        ("Wärmebedarf ohne Verbrauchswerte geschätzt", &|row| {
            is_guessed(row, |subject| matches!(subject, Subject::Heat(_)))
        }),
        ("Alter der Heizung geschätzt", &|row| has_guessed_age.contains(&row.index)),
        ("Etagenheizung: Kosten unvollständig", &|row| !row.outcome.missing_costs.is_empty()),
        ("Anlagenkosten über den Katalog hinaus hochgerechnet", &|row| {
            is_guessed(row, |subject| subject == Subject::LargePlantCosts)
        }),
        ("Zahl der Wohnungen geschätzt", &|row| {
            is_guessed(row, |subject| subject == Subject::Dwellings)
                || has_doubt(row, DoubtCode::DwellingsGuessed)
        }),
    ];
    let standard_price: (&str, Test) = ("Energiepreis nicht aus der eigenen Abrechnung", &|row| {
        is_guessed(row, |subject| subject == Subject::EnergyPrice)
    });

    let all_heat = Sum::of(computed(results)).heat.max(1.0);
    let mut table = PaperTable::new(&["Was unsicher ist", "Gebäude", "Anteil an der Wärme"]);
    for (name, test) in weighty.iter().chain([&standard_price]) {
        let sum = Sum::of(computed(results).filter(test));
        if sum.buildings > 0 {
            let share = format!("{}\u{a0}%", german::number(100.0 * sum.heat / all_heat, 0));
            table.add([name.to_string(), whole(sum.buildings as f64), share]);
        }
    }
    let any = Sum::of(computed(results).filter(|row| weighty.iter().any(|(_, test)| test(row))));
    let mut ties: Vec<f64> = computed(results)
        .filter_map(|row| Some(row.outcome.judgement.riser_tie.as_ref()?.cost_per_flat))
        .collect();
    ties.sort_by(f64::total_cmp);
    let lacking_risers = computed(results).filter(|row| {
        !row.outcome.missing_costs.is_empty() && row.building.per_flat.centralisation.is_none()
    });
    let figures = json!({
        "buildings": any.buildings,
        "heat_pct": 100.0 * any.heat / all_heat,
        "flats_without_riser_cost": Sum::of(lacking_risers).dwellings,
        "riser_tie_eur_dwelling": ties.get(ties.len() / 2),
    });
    Chapter { name: "guesses", figures, tables: vec![("guesses", table.finish())] }
}
