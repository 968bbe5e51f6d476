//! The cases that every building is tried on: prices, plant costs and seasonal factors, drawn together.

use std::sync::LazyLock;

/// With this many, the 10th and the 90th percentile are draws themselves.
pub const COUNT: usize = 505;
const SEED: u64 = 2067;

/// What is drawn, each on its own.
#[derive(Clone, Copy)]
pub enum Source {
    Gas,
    Oil,
    Wood,
    Power,
    Network,
    /// How far a network without a price sheet lies from the typical one.
    UnknownNetwork,
    Co2,
    SeasonalFactor,
    GeneralPlant,
    HeatPumpPlant,
    WoodPlant,
    NetworkPlant,
}

pub const SOURCES: usize = Source::NetworkPlant as usize + 1;

/// For each source, how far each draw departs from the plain value, in spreads.
pub type Deviations<const N: usize> = [[f64; N]; SOURCES];

/// A Latin hypercube: each source takes every part of its distribution once, in an order of its own.
pub static DRAWS: LazyLock<Box<Deviations<COUNT>>> = LazyLock::new(|| {
    let mut random = fastrand::Rng::with_seed(SEED);
    let ordered: [f64; COUNT] =
        std::array::from_fn(|at| triangular((at as f64 + 0.5) / COUNT as f64) / triangular(0.9));
    let mut draws = Box::new([ordered; SOURCES]);
    for source in draws.iter_mut() {
        random.shuffle(source);
    }
    draws
});

/// The quantile of a triangle from -1 to 1. Unlike a bell curve it ends, so no price is negative.
fn triangular(probability: f64) -> f64 {
    let tail = probability.min(1.0 - probability);
    (1.0 - (2.0 * tail).sqrt()).copysign(probability - 0.5)
}

/// The 10th and the 90th percentile.
pub fn range(mut totals: [f64; COUNT]) -> [f64; 2] {
    let tenth = COUNT / 10;
    [tenth, COUNT - 1 - tenth].map(|at| *totals.select_nth_unstable_by(at, f64::total_cmp).1)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn eight_of_ten_draws_lie_within_one_spread_and_no_two_sources_move_together() {
        let product =
            |one: &[f64], other: &[f64]| -> f64 { one.iter().zip(other).map(|(a, b)| a * b).sum() };
        for (index, source) in DRAWS.iter().enumerate() {
            let [low, high] = range(*source);
            assert!((low + 1.0).abs() < 1e-12 && (high - 1.0).abs() < 1e-12);
            assert!(source.iter().sum::<f64>().abs() < 1e-9);
            for other in &DRAWS[..index] {
                let correlation = product(source, other) / product(source, source);
                assert!(correlation.abs() < 0.15, "{correlation}");
            }
        }
    }
}
