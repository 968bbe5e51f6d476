//! The catalogue's parts and generators as cells.

use super::curve::{Curve, CurveShape, Figures};
use super::parameters::Parameters;
use super::timeline::{Depreciation, Timeline};
use crate::cost::tables::shared::part_type;
use crate::formula::unit::*;
use crate::formula::{Cell, Expr, Operand};
use crate::model::catalogue::{Level, Part, Points, Size};
use rustc_hash::FxHashMap;

pub struct PartRates<'a> {
    pub part: &'a Part,
    /// Both in the part's own euros; their levels make them gross euros of today.
    pub cost: Option<Curve<Gross>>,
    pub upkeep: Option<Curve<Gross>>,
    pub level: Cell<Factor>,
    pub upkeep_level: Cell<Factor>,
    pub upkeep_rate: Option<Cell<Factor>>,
    pub repair_share: Option<Cell<Factor>>,
    pub scale: Option<Cell<Factor>>,
    pub subsidy_rate: Option<Cell<Factor>>,
    pub subsidy_amount: Option<Cell<Gross>>,
    pub lifetime: Cell<Years>,
    pub depreciation: Depreciation,
}

pub struct GeneratorRates {
    usual: Curve<Efficiency>,
    warm: Option<Curve<Efficiency>>,
    pub by_flow: bool,
    pub power: Option<Cell<Factor>>,
    pub auxiliary: Option<Curve<Per<Hi, Heat>>>,
}

/// How hot the water must be that a generator delivers.
#[derive(Clone, Copy)]
pub struct Flow {
    pub temperature: Cell<Celsius>,
    /// Cool enough for a boiler to condense.
    pub is_cool: bool,
    /// From 0 for warm to 1 for hot radiators. Where it is known, it takes the place of `is_cool`.
    pub hotness: Option<Cell<Factor>>,
}

impl Flow {
    pub fn at(temperature: Cell<Celsius>, is_cool: bool) -> Self {
        Self { temperature, is_cool, hotness: None }
    }
}

impl GeneratorRates {
    pub fn efficiency(&self, capacity: Cell<Kilowatt>, flow: Flow) -> Expr<Efficiency> {
        let at = |curve: &Curve<Efficiency>| {
            if self.by_flow { curve.at(flow.temperature) } else { curve.at(capacity) }
        };
        match (&self.warm, flow.hotness) {
            (Some(warm), Some(hotness)) => at(warm) * (1.0 - hotness) + at(&self.usual) * hotness,
            (Some(warm), None) if flow.is_cool => at(warm),
            _ => at(&self.usual),
        }
    }
}

pub(super) fn parts<'a>(
    figures: Figures<'a, '_>,
    assumed: &Parameters,
    time: &Timeline,
) -> FxHashMap<&'a str, PartRates<'a>> {
    let catalogue = &figures.setup.catalogue;
    let mut carried: FxHashMap<&str, Cell<Factor>> = FxHashMap::default();
    for key in catalogue.parts.values().filter_map(|part| part.carried.as_deref()) {
        carried.entry(key).or_insert_with(|| figures.list(key)[0]);
    }
    let rates = catalogue.parts.iter().map(|(id, part)| {
        let row = figures.ledger.row(&part_type::TABLE);
        let ((source, date), given) = (catalogue.cite(&part.source), part.source.is_input());
        row.caption(part_type::NAME, &part.name);
        row.caption(part_type::SOURCE, source);
        row.caption(part_type::DATE, date);
        let lifetime = match part.lifetime {
            Some(years) => row.input(part_type::LIFETIME, years, given),
            None => row.calc(part_type::LIFETIME, assumed.years),
        };
        let cost_level = part.cost_level.unwrap_or(part.level);
        let euros = euros_of(cost_level);
        let curve = |what: &str, points: &Points, level| {
            let name = format!("{}: {what}{}", part.name, size_name(part.size, points));
            figures.curve(&name, euros_of(level), points, &part.source, CurveShape::Extend)
        };
        let power_law = part.power_law.map(|(scale, exponent)| {
            let name = format!("{}: Kosten je kW = a × kW^b", part.name);
            Curve::PowerLaw(
                figures.single(&name, euros, scale, &part.source),
                figures.single(&name, "b", exponent, &part.source),
            )
        });
        let own_rate = part.subsidy_rate.map(|rate| row.assumed(part_type::SUBSIDY_RATE, rate));
        let what = if part.priced_size.is_some() { "Verlauf der Kosten" } else { "Kosten" };
        let cost =
            power_law.or_else(|| part.cost.as_ref().map(|points| curve(what, points, cost_level)));
        let mut level = time.level(cost_level);
        if let Some(key) = &part.carried {
            level = row.calc(part_type::LEVEL, level * carried[key.as_str()]);
        }
        if let Some(((kw, price), curve)) = part.priced_size.zip(cost.as_ref()) {
            let on_curve = curve.at(row.given(part_type::PRICED_SIZE, kw));
            level = row
                .calc(part_type::LEVEL, row.given(part_type::PRICE, price).ratio(on_curve) * level);
        }
        let columns = [part_type::REPLACEMENTS, part_type::RESIDUAL, part_type::FACTOR];
        let rates = PartRates {
            part,
            cost,
            upkeep: part
                .upkeep
                .as_ref()
                .map(|points| curve("Wartung pro Jahr", points, part.level)),
            level,
            upkeep_level: time.level(part.level),
            upkeep_rate: part
                .upkeep_rate
                .map(|rate| row.input(part_type::UPKEEP_RATE, rate, given)),
            repair_share: part
                .repair_share
                .map(|share| row.assumed(part_type::REPAIR_SHARE, share)),
            scale: part.scale.map(|scale| row.assumed(part_type::SCALE, scale)),
            subsidy_rate: if part.optimisation {
                own_rate.or(assumed.rate_optimisation)
            } else {
                own_rate
            },
            subsidy_amount: part
                .subsidy_amount
                .map(|amount| row.assumed(part_type::SUBSIDY_AMOUNT, amount)),
            lifetime,
            depreciation: time.depreciation(lifetime, row, columns),
        };
        (id.as_str(), rates)
    });
    rates.collect()
}

pub(super) fn generators<'a>(figures: Figures<'a, '_>) -> FxHashMap<&'a str, GeneratorRates> {
    let rates = figures.setup.catalogue.generators.iter().map(|(id, generator)| {
        let source = &generator.source;
        let name = |what: &str, size: &str| format!("{}: {what}{size}", generator.name);
        let efficiency = |what: &str, points| {
            let by_capacity = size_name(Size::Capacity, points);
            let size = if generator.by_flow { " nach Vorlauf in °C" } else { by_capacity };
            figures.curve(&name(what, size), "kWh/kWh", points, source, CurveShape::Hold)
        };
        let warm = generator.warm.as_ref();
        let rates = GeneratorRates {
            usual: efficiency("Nutzungsgrad", &generator.efficiency),
            warm: warm.map(|points| efficiency("Nutzungsgrad bis 55 °C", points)),
            by_flow: generator.by_flow,
            power: generator.power.map(|power| {
                figures.single(&name("Stromwirkungsgrad", ""), "kWh/kWh", power, source)
            }),
            auxiliary: generator.auxiliary.as_ref().map(|points| {
                let name = name("Hilfsstrom", size_name(Size::Capacity, points));
                figures.curve(&name, "kWh/kWh", points, source, CurveShape::Hold)
            }),
        };
        (id.as_str(), rates)
    });
    rates.collect()
}

fn euros_of(level: Level) -> &'static str {
    match level {
        Level::Catalogue => "€ netto, Katalogjahr",
        Level::Catalogue2026 => "€ netto, Katalogjahr neu",
        Level::Bdew => "€ brutto, 2021",
        Level::Today => "€ brutto",
    }
}

fn size_name(size: Size, points: &Points) -> &'static str {
    match (points, size) {
        (Points::Flat(_), _) => "",
        (_, Size::Capacity | Size::HeatPump) => " nach kW",
        (_, Size::Project) => " nach den übrigen Kosten",
        (_, Size::Dwellings) => " nach Wohnungen",
        (_, Size::Collector) => " nach m²",
        (_, Size::Pv) => " nach kWp",
        (_, Size::Kind) => " (0 = EFH, 1 = MFH)",
    }
}
