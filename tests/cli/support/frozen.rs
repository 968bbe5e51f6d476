//! Checks that each frozen release needs. `tests/releases/README.md` describes the files.

use std::collections::{BTreeMap, BTreeSet};

use serde_json::Value;

use super::*;

pub const METHODS: [&str; 5] = ["vdi2067", "kea", "ier", "ariadne", "bdew"];

/// `promised` has a line for each key: its path, and the types that stood under it.
pub fn assert_keeps_keys(promised: &str, results: &[Value]) {
    let mut types = BTreeMap::new();
    for json in results {
        collect_types("", json, &mut types);
    }
    for line in promised.lines() {
        let (path, then) = line.split_once(' ').unwrap();
        let now = types.get(path).unwrap_or_else(|| panic!("{path} is gone"));
        if then == "null" {
            continue;
        }
        // Any figure that does not exist is null.
        let then: BTreeSet<&str> = then.split(' ').chain(["null"]).collect();
        let has_value = now.iter().any(|name| *name != "null");
        assert!(now.is_subset(&then) && has_value, "{path} was {then:?} and is {now:?}");
    }
}

/// `names` has one on each line.
pub fn assert_knows_assumptions(names: &str) {
    let rows = names.replace('\n', ";?\n");
    let run = Folder::of(HOUSE).tab("Annahmen", &format!("Annahme;Wert\n{rows}")).compute(&[]);
    // The question mark is no valid value; only findings about a name stand in column A.
    for finding in list(&run.json["findings"]) {
        if finding["sheet"] == "Annahmen" {
            assert!(text(&finding["cell"]).starts_with('B'), "{finding}");
        }
    }
    assert!(!run.findings("value_invalid").is_empty());
}

/// A wording that fails unless it sees the variable on each line of `names`.
pub fn wording_that_needs(names: &str) -> String {
    let check = |name| format!("{{% if {name} is undefined %}}{{{{ fehlt }}}}{{% endif %}}\n");
    format!("== betreff ==\n{}", names.lines().map(check).collect::<String>())
}

/// The types that stand under each key, by its path.
fn collect_types(path: &str, value: &Value, types: &mut BTreeMap<String, BTreeSet<&'static str>>) {
    let name = match value {
        Value::Null => "null",
        Value::Bool(_) => "boolean",
        Value::Number(_) => "number",
        Value::String(_) => "string",
        Value::Array(_) => "array",
        Value::Object(_) => "object",
    };
    types.entry(path.to_owned()).or_default().insert(name);
    for item in value.as_array().into_iter().flatten() {
        collect_types(&format!("{path}[]"), item, types);
    }
    for (key, inner) in value.as_object().into_iter().flatten() {
        collect_types(&format!("{path}.{key}"), inner, types);
    }
}
