//! An earlier run's `results.json`, of any release. Only what is compared is kept, so its size does
//! not matter.

use std::fmt;
use std::marker::PhantomData;

use serde::Deserialize;
use serde::de::{self, Deserializer, SeqAccess, Visitor};

use super::setup::Effective;
use crate::limits;

/// Far beyond what a run writes.
const MOST_ENTRIES: usize = 1000;

#[derive(Deserialize)]
pub struct Earlier {
    #[serde(rename = "format")]
    _format: u32,
    pub version: String,
    pub method: String,
    pub date: String,
    pub years: usize,
    /// None in format 1.
    pub assumptions_changed: Option<AtMost<StatedAssumption, MOST_ENTRIES>>,
    pub buildings: AtMost<EarlierBuilding, { limits::BUILDINGS }>,
}

#[derive(Deserialize)]
pub struct StatedAssumption {
    pub name: String,
    /// Both in `unit`, so a percentage is 3 and not 0.03.
    pub value: Effective,
    pub default: Effective,
    pub unit: String,
}

#[derive(Deserialize)]
pub struct EarlierBuilding {
    pub id: String,
    pub heat_demand_kwh_a: Option<f64>,
    pub cheapest: Option<String>,
    pub options: AtMost<OptionTotal, MOST_ENTRIES>,
}

#[derive(Deserialize)]
pub struct OptionTotal {
    pub id: Box<str>,
    pub name: Box<str>,
    pub total_eur_a: Option<f64>,
}

/// A list that is refused beyond this length.
pub struct AtMost<T, const MOST: usize>(pub Vec<T>);

impl<'de, T: Deserialize<'de>, const MOST: usize> Deserialize<'de> for AtMost<T, MOST> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_seq(Counting::<T, MOST>(PhantomData))
    }
}

struct Counting<T, const MOST: usize>(PhantomData<T>);

impl<'de, T: Deserialize<'de>, const MOST: usize> Visitor<'de> for Counting<T, MOST> {
    type Value = AtMost<T, MOST>;

    fn expecting(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "a list of at most {MOST}")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> Result<Self::Value, A::Error> {
        let mut items = Vec::new();
        while let Some(item) = list.next_element()? {
            if items.len() == MOST {
                return Err(de::Error::invalid_length(MOST + 1, &self));
            }
            items.push(item);
        }
        items.shrink_to_fit();
        Ok(AtMost(items))
    }
}
