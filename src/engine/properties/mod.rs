//! What must hold for any input, tried on seeded random ones.

mod world;

use std::collections::BTreeMap;

use world::World;

use crate::Method;
use crate::cost::advice::draws::{SOURCES, Source};
use crate::cost::{self, YearlyPayments};
use crate::model::key;

const SEEDS: u64 = 40;

/// By building and option.
type Totals = BTreeMap<(String, String), f64>;

/// Without the reruns, which take most of the time.
fn worlds() -> impl Iterator<Item = World> {
    (0..SEEDS).map(|seed| World::random(seed).with("Gegenproben", "nein"))
}

fn totals(world: &World) -> Totals {
    let mut totals = Totals::new();
    for building in world.compute().buildings() {
        for option in building.options.into_iter().filter(|option| option.ranked) {
            totals.insert((building.id.clone(), option.id), option.total_eur_a.value());
        }
    }
    totals
}

#[track_caller]
fn assert_close(one: f64, other: f64, tolerance: f64, context: impl Fn() -> String) {
    let is_close = (one - other).abs() <= tolerance * one.abs().max(1000.0);
    assert!(is_close, "{one} is not {other}: {}", context());
}

#[track_caller]
fn assert_same_totals(one: &World, other: &World, tolerance: f64) {
    let ours = totals(one);
    let theirs = totals(other);
    assert!(ours.keys().eq(theirs.keys()), "{one:?}");
    for (key, total) in &ours {
        assert_close(*total, theirs[key], tolerance, || format!("{key:?} in {other:?}"));
    }
}

/// Discounts payment by payment, with none of the engine's closed formulas.
fn annuity(flow: &YearlyPayments, interest: f64, method: Method) -> f64 {
    let worth = |years: usize| (1.0 + interest).powi(-(years as i32));
    let years = flow.energy.len();
    let annuity_factor = 1.0 / (1..=years).map(worth).sum::<f64>();
    let mut plant = flow.investment - flow.subsidy - flow.residual * worth(years);
    let mut running = 0.0;
    for year in 0..years {
        plant += flow.replacements[year] * worth(year);
        // Two publications do not discount running costs.
        let weight = match method {
            Method::Kea => annuity_factor,
            Method::Ariadne => 1.0 / years as f64,
            _ => annuity_factor * worth(year + 1),
        };
        running +=
            weight * (flow.upkeep[year] + flow.running[year] + flow.energy[year] + flow.co2[year]);
    }
    plant * annuity_factor + running
}

#[test]
fn every_total_is_the_annuity_of_its_cash_flow() {
    for world in worlds() {
        let calculation = world.compute();
        let portfolio = &calculation.results.portfolio;
        let interest = portfolio.setup.number(key::INTEREST).unwrap();
        for (index, building) in calculation.buildings().enumerate() {
            for option in building.options.iter().filter(|option| option.ranked) {
                let flow = &cost::cash_flow(portfolio, index, &option.id).unwrap();
                let context = || format!("{} of H{index} in {world:?}", option.id);
                let total = option.total_eur_a.value();
                let by_kind = option.capital_eur_a
                    + option.operating_eur_a
                    + option.consumption_eur_a
                    + option.co2_eur_a;
                assert!(total.is_finite(), "{}", context());
                assert_close(total, annuity(flow, interest, world.method), 1e-9, context);
                assert_close(total, by_kind.value(), 1e-9, context);
            }
        }
    }
}

#[test]
fn totals_are_continuous_where_rates_meet() {
    for (world, percent) in worlds().zip((0..6).cycle()) {
        let rate = f64::from(percent) / 100.0;
        let level = world.with_rate("Zins", rate).with_rate("Preissteigerung", rate);
        for step in [1e-13, 1e-8] {
            assert_same_totals(&level, &level.with_rate("Zins", rate + step), 1e-5);
            assert_same_totals(&level, &level.with_rate("Preissteigerung", rate - step), 1e-5);
        }
    }
}

/// A real run may choose other radiators or another tariff, so it is a little cheaper at times.
#[test]
fn a_draw_comes_to_the_totals_of_a_real_run() {
    let mut random = fastrand::Rng::with_seed(22);
    let mut gaps = Vec::new();
    for world in worlds().filter(|world| world.method == Method::Vdi2067) {
        let mut world = world.with("CO2-Preis", "100");
        for name in [
            "Gaspreis",
            "Ölpreis",
            "Holzpreis",
            "Strompreis",
            "Wärmepreis",
            "CO2-Preis",
            "Wärmepumpen",
            "Kessel",
            "Netzanschluss",
            "geschätzte Kosten",
        ] {
            world = world.with_rate(&format!("Streuung {name}"), 0.2);
        }
        let [energy, co2, plant] = [(); 3].map(|()| f64::from(random.i32(-15..=15)) / 10.0);
        let mut draw = [[energy]; SOURCES];
        draw[Source::UnknownNetwork as usize] = [0.0];
        draw[Source::SeasonalFactor as usize] = [0.0];
        draw[Source::Co2 as usize] = [co2];
        draw[Source::GeneralPlant as usize..].fill([plant]);
        let real = totals(
            &world
                .with_rate("Energiepreisniveau", 1.0 + 0.2 * energy)
                .with_rate("Investitionsniveau", 1.0 + 0.2 * plant)
                .with("CO2-Preis", &format!("{:.0}", 100.0 + 20.0 * co2)),
        );
        let calculation = world.compute();
        for (index, building) in calculation.buildings().enumerate() {
            for (id, total) in
                cost::totals_in_draw(&calculation.results.portfolio, index, &draw).unwrap()
            {
                gaps.push((total / real[&(building.id.clone(), id)] - 1.0).abs());
            }
        }
    }
    let exact = gaps.iter().filter(|gap| **gap < 1e-6).count();
    let widest = gaps.iter().copied().fold(0.0, f64::max);
    println!("{exact} of {} are exact; the widest gap is {widest:.4}", gaps.len());
    assert!(exact > gaps.len() * 3 / 4 && widest < 0.03, "{exact} of {}, {widest}", gaps.len());
}

/// None for the reruns that no single setting gives.
fn world_of_rerun(world: &World, id: &str, interest: f64) -> Option<World> {
    Some(match id {
        "co2_low" => world.with("CO2-Pfad", "niedrig"),
        "co2_high" => world.with("CO2-Pfad", "hoch"),
        "energy_low" => world.with_rate("Energiepreisniveau", 0.8),
        "energy_high" => world.with_rate("Energiepreisniveau", 1.2),
        "interest_low" => world.with_rate("Zins", (interest - 0.02).max(0.0)),
        "interest_high" => world.with_rate("Zins", interest + 0.02),
        "investment_low" => world.with_rate("Investitionsniveau", 0.75),
        "investment_high" => world.with_rate("Investitionsniveau", 1.25),
        "own_energy_high" | "other_energy_low" => return None,
        _ if id.starts_with("method_") => return None,
        _ => panic!("no real run stands for {id}"),
    })
}

#[test]
fn each_rerun_equals_a_real_run() {
    for (world, index) in worlds().take(25).zip((0..6).cycle()) {
        let calculation = world.with("Gegenproben", "ja").compute();
        let interest = calculation.results.portfolio.setup.number(key::INTEREST).unwrap();
        let building = calculation.buildings().nth(index).unwrap();
        let winner = (building.id, building.cheapest.unwrap());
        let reruns = building.firmness.unwrap().reruns;
        assert!(reruns.len() >= 6);
        for rerun in reruns {
            let Some(other) = world_of_rerun(&world, &rerun.id, interest) else { continue };
            let real = totals(&other);
            let rivals = real.iter().filter(|(key, _)| key.0 == winner.0 && **key != winner);
            let lead = rivals.map(|(_, total)| *total).fold(f64::MAX, f64::min) - real[&winner];
            assert_close(rerun.lead_eur_a.value(), lead, 1e-9, || {
                format!("{:?} of {winner:?} in {world:?}", rerun.id)
            });
        }
    }
}

#[test]
fn neither_units_nor_the_order_of_rows_matter() {
    for world in worlds() {
        let mut retyped = world.clone();
        retyped.uses_megawatt_hours = true;
        retyped.houses.reverse();
        // An invoice line may round to the other cent.
        assert_same_totals(&world, &retyped, 1e-5);
    }
}

#[test]
fn more_heat_is_never_cheaper() {
    // These two publish tariffs that drop for the whole quantity, as from bagged to loose pellets.
    let worlds = worlds().filter(|world| !matches!(world.method, Method::Ier | Method::Bdew));
    for (world, factor) in worlds.zip([1.001, 1.05, 1.5].into_iter().cycle()) {
        // In a period of a few years, a larger plant's subsidy can outweigh its use.
        let world = world.with("Betrachtungszeitraum", "20");
        let mut colder = world.clone();
        for house in &mut colder.houses {
            house.heat_kwh *= factor;
        }
        let before = totals(&world);
        for (key, total) in totals(&colder) {
            let least = before.get(&key).copied().unwrap_or(f64::MIN);
            assert!(total >= least, "{key:?}: {total} below {least} at {factor} in {world:?}");
        }
    }
}

/// BEG EM as of 21 July 2026, whose later steps only lower the first amount.
fn eligible_cap(dwellings: u32) -> f64 {
    let by_dwelling = |number| match number {
        1 => 28_000.0,
        2..=6 => 15_000.0,
        _ => 8_000.0,
    };
    (1..=dwellings).map(by_dwelling).sum()
}

#[test]
fn a_subsidy_stays_within_its_cap() {
    for world in worlds().filter(|world| world.method == Method::Vdi2067) {
        for (house, building) in world.houses.iter().zip(world.compute().buildings()) {
            // The base rate is 30 %. With all bonuses, the owner's own dwelling gets 80 %.
            let bonuses =
                if house.is_owner_occupied { 0.5 / f64::from(house.dwellings) } else { 0.0 };
            for option in &building.options {
                let cap = (0.3 + bonuses)
                    * option.investment_eur.value().min(eligible_cap(house.dwellings));
                let is_within = (0.0..=cap + 0.01).contains(&option.subsidy_eur.value());
                assert!(is_within, "{option:?} of H{} in {world:?}", house.id);
            }
        }
    }
}
