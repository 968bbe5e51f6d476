//! What every step of one building's calculation needs.

use std::cell::RefCell;

use crate::cost::basis::{Basis, Fuel, Parameters, PriceList, Timeline};
use crate::cost::outcome::facts::{Fact, Facts, Provenance, Subject};
use crate::cost::tables::building::{id_column, number_column};
use crate::finding::{Code, Finding, Problem, Severity};
use crate::formula::unit::{Billed, EnergyPrice};
use crate::formula::{Expr, Ledger, Row, Table};
use crate::german;
use crate::model::building::{Building, BuildingRow};
use crate::model::field::{self, Field};

pub struct Scope<'a> {
    pub basis: &'a Basis<'a>,
    pub assumed: &'a Parameters,
    pub time: &'a Timeline,
    pub input: &'a BuildingRow,
    pub building: &'a Building,
    pub index: usize,
    pub tilt: Tilt<'a>,
    ledger: &'a Ledger,
    remarks: RefCell<Vec<Remark>>,
    facts: RefCell<Facts>,
}

/// Factors by which a trial makes some prices dearer or cheaper.
#[derive(Clone, Copy)]
pub struct Tilt<'a> {
    /// By their tariff.
    pub carriers: &'a [&'a str],
    pub energy: f64,
    /// On the costs of the catalogue's parts.
    pub plant: f64,
}

impl Tilt<'_> {
    pub const NONE: Self = Self { carriers: &[], energy: 1.0, plant: 1.0 };

    pub fn on_price_of(&self, carrier: &str) -> f64 {
        if self.carriers.contains(&carrier) { self.energy } else { 1.0 }
    }
}

/// A finding about a building, before it has its place.
#[derive(Debug)]
pub struct Remark {
    severity: Severity,
    problem: Problem,
    field: Option<&'static Field>,
}

impl<'a> Scope<'a> {
    pub fn new(
        basis: &'a Basis<'a>,
        ledger: &'a Ledger,
        index: usize,
        input: &'a BuildingRow,
        building: &'a Building,
    ) -> Self {
        let (remarks, facts) = Default::default();
        Self {
            basis,
            assumed: &basis.assumed,
            time: &basis.time,
            input,
            building,
            index,
            ledger,
            remarks,
            facts,
            tilt: Tilt::NONE,
        }
    }

    pub fn tilted(self, tilt: Tilt<'a>) -> Self {
        Self { tilt, ..self }
    }

    pub fn row(&self, table: &'static Table) -> Row<'a> {
        building_row(self.ledger, table, self.index, self.input)
    }

    /// Fails if any arithmetic for this building has gone wrong so far.
    pub fn check_arithmetic(&self) -> Result<(), Remark> {
        let Some(figure) = self.ledger.failure() else { return Ok(()) };
        let message = format!("Die Größe „{}“ lässt sich nicht berechnen.", figure.title);
        let hint = "Die Angaben der Zeile, die Preise und die Annahmen auf 0 und auf extreme \
                    Werte prüfen.";
        Err(Remark::error(Problem::new(Code::ValueImpossible, message, hint), None))
    }

    pub fn fuel(&self, carrier: &str) -> &'a Fuel<'a> {
        &self.basis.fuels.by_id[carrier]
    }

    /// Call before a tariff or a price path of this fuel is used.
    pub fn rely_on(&self, fuel: &Fuel) -> Result<(), Remark> {
        let Some(place) = self.basis.setup.broken_carriers.get(fuel.base) else { return Ok(()) };
        let name = &self.basis.catalogue().carriers[fuel.base].name;
        let message =
            format!("Nicht berechnet, weil der Preis für {name} fehlerhaft ist ({place}).");
        let problem = Problem::new(Code::DependsOnBroken, message, "Den Fehler dort beheben.");
        Err(Remark::error(problem, None))
    }

    /// Warns if the user's tiers leave this quantity out.
    pub fn tariff_price(&self, fuel: &Fuel, quantity: &Expr<Billed>) -> Expr<EnergyPrice> {
        if fuel.course.today.is_none() && fuel.tariff.misses(quantity.value()) {
            let name = &self.basis.catalogue().carriers[fuel.base].name;
            let message = format!(
                "Das Blatt Energiepreise nennt für {name} keinen Preis bei {} kWh im Jahr. \
                 Gerechnet ist mit dem Standardpreis.",
                german::number(quantity.value(), 0)
            );
            let hint = "Dort eine Stufe für diese Menge ergänzen.";
            self.warn(Problem::new(Code::ValueAssumed, message, hint), None);
        }
        fuel.tariff_price(quantity)
    }

    /// Fails for a sheet that has an error.
    pub fn price_list(&self, sheet: usize) -> Result<&'a PriceList<'a>, Remark> {
        let list = &self.basis.price_lists[sheet];
        if !list.sheet.broken {
            return Ok(list);
        }
        let message =
            format!("Nicht berechnet, weil das Preisblatt fehlerhaft ist ({}).", list.sheet.place);
        let problem = Problem::new(Code::DependsOnBroken, message, "Den Fehler dort beheben.");
        Err(Remark::error(problem, Some(field::NETWORK)))
    }

    pub fn warn(&self, problem: Problem, field: Option<&'static Field>) {
        let mut remarks = self.remarks.borrow_mut();
        if remarks.iter().all(|remark| remark.problem != problem) {
            remarks.push(Remark { severity: Severity::Warning, problem, field });
        }
    }

    /// Notes how a value is known, and hands it back with that knowledge.
    pub fn fact<T>(&self, subject: Subject, provenance: Provenance, value: T) -> Fact<T> {
        self.facts.borrow_mut().add(subject, provenance, value)
    }

    pub fn take_remarks(&self) -> Vec<Remark> {
        self.remarks.take()
    }

    pub fn take_facts(&self) -> Facts {
        self.facts.take()
    }
}

impl Remark {
    pub fn error(problem: Problem, field: Option<&'static Field>) -> Self {
        Self { severity: Severity::Error, problem, field }
    }

    pub fn placed(self, row: &BuildingRow) -> Finding {
        self.problem.at(self.severity, row.place_of(self.field)).about(&row.id)
    }
}

pub fn building_row<'l>(
    ledger: &'l Ledger,
    table: &'static Table,
    index: usize,
    input: &BuildingRow,
) -> Row<'l> {
    let row = ledger.row(table);
    row.serial(number_column(table), index + 1);
    row.name(id_column(table), &input.label);
    row
}
