//! Searches the value at which an option loses its lead, with the real calculation.
//!
//! A subsidy cap or a price cap bends the totals, and a formula beside the calculation would have
//! to know every such bend. Between the bends they are straight, so a few secants find the tie.

use std::sync::Arc;

/// Two or three steps are usual.
const MOST_STEPS: usize = 12;

/// By how many euros a year a rival is behind.
pub struct Gap {
    pub rival: Arc<str>,
    pub euros: f64,
}

/// The values run from 0 up.
pub struct Search {
    pub first_try: f64,
    pub highest: f64,
    /// A gap of no more euros a year counts as none.
    pub tie: f64,
}

pub struct Tie {
    pub value: f64,
    pub rival: Arc<str>,
}

impl Search {
    /// Follows whichever gap closes first. `start` has the gaps at 0, and `gaps_at` gives them in
    /// the same order for any other value. None if no gap closes.
    pub fn run(
        &self,
        start: Vec<Option<Gap>>,
        gaps_at: impl Fn(f64) -> Vec<Option<Gap>>,
    ) -> Option<Tie> {
        let (mut last_value, mut last_gaps) = (0.0, start);
        let mut value = self.first_try;
        for _ in 0..MOST_STEPS {
            if narrowest(&last_gaps)?.euros.abs() <= self.tie {
                break;
            }
            let gaps = gaps_at(value);
            let closes_at = |(before, now): (&Option<Gap>, &Option<Gap>)| {
                let (before, now) = (before.as_ref()?.euros, now.as_ref()?.euros);
                let slope = (now - before) / (value - last_value);
                (slope < 0.0).then(|| value - now / slope)
            };
            let next = last_gaps.iter().zip(&gaps).filter_map(closes_at).reduce(f64::min)?;
            if next > self.highest && value == self.highest {
                return None;
            }
            (last_value, last_gaps, value) = (value, gaps, next.clamp(0.0, self.highest));
        }
        // If the steps have run out, the tie lies between two cents of an invoice.
        Some(Tie { value: last_value, rival: narrowest(&last_gaps)?.rival.clone() })
    }
}

fn narrowest(gaps: &[Option<Gap>]) -> Option<&Gap> {
    gaps.iter().flatten().min_by(|a, b| a.euros.total_cmp(&b.euros))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn finds_the_first_tie_beyond_a_bend() {
        let gap = |rival: &str, euros| Some(Gap { rival: rival.into(), euros });
        // The wider gap closes three times as fast from 1 on, and is gone at 3.
        let gaps_at = |value: f64| {
            let bent = 70.0 - 10.0 * value - 20.0 * (value - 1.0).max(0.0);
            vec![gap("straight", 50.0 - 10.0 * value), gap("bent", bent), None]
        };
        let search = Search { first_try: 0.2, highest: 10.0, tie: 0.01 };
        let tie = search.run(gaps_at(0.0), gaps_at).unwrap();
        assert!(*tie.rival == *"bent" && (tie.value - 3.0).abs() < 1e-3);
        assert!(Search { highest: 2.0, ..search }.run(gaps_at(0.0), gaps_at).is_none());
    }
}
