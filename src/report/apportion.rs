//! A building's entry in `results.json` as its share of a plant that heats several.

use serde_json::{Map, Value, json};

use crate::model::building::Served;

/// A key's ending gives its unit. Amounts in these units add up over buildings; rates and prices do
/// not.
const ADDITIVE: [&str; 5] = ["_eur", "_eur_a", "_kwh_a", "_kg_a", "_kw"];

/// `building` holds the whole plant's figures. The offer is one invoice, so it stays whole with the
/// first row.
pub fn to_share(building: &mut Map<String, Value>, served: &Served, is_first: bool) {
    for (key, value) in building.iter_mut() {
        match key.as_str() {
            "offer" if !is_first => *value = Value::Null,
            "offers" if !is_first => *value = json!([]),
            "offer" | "offers" | "extra" => {}
            "area_m2" => *value = json!(served.area),
            "dwellings" => *value = json!(served.dwellings),
            key => scale(key, value, served.share),
        }
    }
}

fn scale(key: &str, value: &mut Value, share: f64) {
    match value {
        Value::Object(fields) => {
            fields.iter_mut().for_each(|(key, value)| scale(key, value, share))
        }
        Value::Array(items) => items.iter_mut().for_each(|item| scale(key, item, share)),
        Value::Number(number)
            if key == "consumption" || ADDITIVE.iter().any(|unit| key.ends_with(unit)) =>
        {
            *value = json!(number.as_f64().map(|amount| amount * share));
        }
        _ => {}
    }
}
