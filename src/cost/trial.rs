//! One building computed again under other conditions, without a record.

use std::sync::Arc;

use super::basis::Basis;
use super::comparison::{self, Comparison};
use super::outcome::Tenancy;
use super::scope::{Scope, Tilt};
use super::site::{self, Site};
use super::tenancy;
use crate::formula::Ledger;
use crate::model::building::Building;
use crate::model::setup::Selection;

#[derive(Clone, Copy)]
pub struct Trial<'t> {
    original: &'t Scope<'t>,
    pub basis: &'t Basis<'t>,
    pub building: &'t Building,
    pub selection: &'t Selection,
    pub tilt: Tilt<'t>,
}

/// What is kept of a ranked option.
#[derive(Clone)]
pub struct Total {
    pub id: Arc<str>,
    pub name: Arc<str>,
    pub total: f64,
    pub subsidy: f64,
}

/// What a doubt can change. The legal results are None unless the building is let and was checked.
pub struct Conclusions {
    pub totals: Vec<Total>,
    pub landlord_share: Option<f64>,
    pub is_cost_neutral: Option<bool>,
}

impl<'t> Trial<'t> {
    /// With nothing changed yet.
    pub fn of(original: &'t Scope<'t>, selection: &'t Selection) -> Self {
        Self {
            original,
            basis: original.basis,
            building: original.building,
            selection,
            tilt: Tilt::NONE,
        }
    }

    pub fn with_basis(self, basis: &'t Basis<'t>) -> Self {
        Self { basis, ..self }
    }

    pub fn with_building(self, building: &'t Building) -> Self {
        Self { building, ..self }
    }

    pub fn tilted(self, tilt: Tilt<'t>) -> Self {
        Self { tilt, ..self }
    }

    /// The totals of these options, in their order, as far as the trial has them.
    pub fn totals(&self, options: &[Total]) -> Vec<Total> {
        let is_wanted = |id: &str| options.iter().any(|option| *option.id == *id);
        let found =
            self.run(is_wanted, |_, _, comparison| totals_of(comparison)).unwrap_or_default();
        options.iter().filter_map(|option| with_id(&found, &option.id).cloned()).collect()
    }

    /// None if the building cannot be computed like this.
    pub fn conclusions(&self) -> Option<Conclusions> {
        self.run(
            |_| true,
            |scope, site, comparison| {
                let assessed = tenancy::assess(scope, site, comparison, &[]);
                Conclusions::of(comparison, assessed.as_ref().map(|assessed| &assessed.tenancy))
            },
        )
    }

    fn run<T>(
        &self,
        is_wanted: impl Fn(&str) -> bool,
        read: impl for<'a> FnOnce(&Scope<'a>, &Site<'a>, &Comparison<'a>) -> T,
    ) -> Option<T> {
        let ledger = Ledger::counting();
        let original = self.original;
        let scope = Scope::new(self.basis, &ledger, original.index, original.input, self.building)
            .tilted(self.tilt);
        let site = site::describe(&scope).ok()?;
        let comparison = comparison::compare(&scope, &site, self.selection, &is_wanted).ok()?;
        let result = read(&scope, &site, &comparison);
        scope.check_arithmetic().ok().map(|()| result)
    }
}

impl Conclusions {
    pub fn of(comparison: &Comparison, tenancy: Option<&Tenancy>) -> Self {
        let letting = tenancy.filter(|tenancy| tenancy.is_let);
        Self {
            totals: totals_of(comparison),
            landlord_share: letting
                .and_then(|tenancy| tenancy.co2_split.done())
                .filter(|split| split.cost > 0.0)
                .map(|split| split.share),
            is_cost_neutral: letting
                .and_then(|tenancy| tenancy.neutrality.done())
                .map(|test| test.passed),
        }
    }
}

pub fn totals_of(comparison: &Comparison) -> Vec<Total> {
    let ranked = comparison.options.iter().filter(|option| option.is_ranked);
    ranked
        .map(|option| Total {
            id: option.id.clone(),
            name: option.name.text().clone(),
            total: option.total.value(),
            subsidy: option.flow.subsidy.value(),
        })
        .collect()
}

pub fn with_id<'t>(totals: &'t [Total], id: &str) -> Option<&'t Total> {
    totals.iter().find(|option| *option.id == *id)
}

/// The first of the cheapest, as the verdict picks it.
pub fn cheapest<'t>(totals: impl IntoIterator<Item = &'t Total>) -> Option<&'t Total> {
    totals.into_iter().min_by(|a, b| a.total.total_cmp(&b.total))
}

pub fn cheapest_but<'t>(totals: &'t [Total], id: &str) -> Option<&'t Total> {
    cheapest(totals.iter().filter(|option| *option.id != *id))
}
