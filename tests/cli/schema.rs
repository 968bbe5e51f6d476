//! `vollkosten schema` describes every key of `results.json`, at its own place.

use serde_json::Value;

use crate::support::*;

struct Schema(Value);

impl Schema {
    fn printed() -> Self {
        Self(serde_json::from_str(&Folder::new().command(&["schema"]).exits(0).text).unwrap())
    }

    /// It knows only the keywords that our schema uses, and allows no key that is not described.
    fn check(&self, rule: &Value, value: &Value, path: &str) -> Result<(), String> {
        if let Some(reference) = rule["$ref"].as_str() {
            return self.check(self.0.pointer(&reference[1..]).unwrap(), value, path);
        }
        if let Some(choices) = rule["anyOf"].as_array().or(rule["oneOf"].as_array()) {
            let results = choices.iter().map(|choice| self.check(choice, value, path));
            return results.reduce(|one, other| other.or(one)).unwrap();
        }
        let own_types: &[&str] = match value {
            Value::Null => &["null"],
            Value::Bool(_) => &["boolean"],
            Value::Number(number) if number.is_f64() => &["number"],
            Value::Number(_) => &["integer", "number"],
            Value::String(_) => &["string"],
            Value::Array(_) => &["array"],
            Value::Object(_) => &["object"],
        };
        let types = rule["type"].as_array().cloned().unwrap_or(vec![rule["type"].clone()]);
        let is_listed = rule["enum"].as_array().is_none_or(|all| all.contains(value))
            && rule.get("const").is_none_or(|only| only == value);
        if !is_listed || !types.iter().any(|name| own_types.contains(&text(name))) {
            return Err(format!("{path} is {value}"));
        }
        for item in value.as_array().into_iter().flatten() {
            self.check(&rule["items"], item, &format!("{path}[]"))?;
        }
        let Some(fields) = value.as_object() else { return Ok(()) };
        for key in rule["required"].as_array().into_iter().flatten() {
            fields.get(text(key)).ok_or(format!("{path} lacks {key}"))?;
        }
        for (key, inner) in fields {
            let path = format!("{path}.{key}");
            let described =
                rule["properties"].get(key).filter(|own| own["description"].is_string());
            let own = described.or(rule.get("additionalProperties"));
            self.check(own.ok_or(format!("{path} is not described"))?, inner, &path)?;
        }
        Ok(())
    }

    fn check_file(&self, json: &Value) -> Result<(), String> {
        self.check(&self.0, json, "")
    }
}

#[test]
fn every_key_is_described_and_has_its_type() {
    let schema = Schema::printed();
    let sample = Folder::copy_of("input");
    for method in frozen::METHODS {
        schema.check_file(&sample.compute(&["--method", method]).exits(0).json).unwrap();
    }
    let with_failed_row = Folder::copy_of("tests/releases/format-1/clause").run(&[]).exits(1);
    schema.check_file(&with_failed_row.json).unwrap();
    let folder = Folder::copy_of("examples/cooperative");
    folder.compute(&[]).exits(0);
    let run = folder.compute(&["--compare", "output/results.json", "--set", "Zins=3%"]).exits(0);
    schema.check_file(&run.json).unwrap();

    let mut misplaced = run.json.clone();
    misplaced["buildings"][0]["today"]["total_eur_a"] = 1.0.into();
    let refusal = schema.check_file(&misplaced).unwrap_err();
    assert_eq!(refusal, ".buildings[].today.total_eur_a is not described");
}

#[test]
fn it_says_which_figures_add_up() {
    let Schema(schema) = Schema::printed();
    let option = &schema["$defs"]["OptionCost"]["properties"];
    assert_eq!(option["total_eur_a"]["$ref"], "#/$defs/Additive");
    assert_eq!(option["total_ct_kwh"]["type"][0], "number");
}

#[test]
fn each_building_and_finding_has_a_line_of_its_own() {
    let folder = Folder::of(&format!("{HOUSE}\nB;150;K1;24000"));
    let run = folder.compute(&[]).exits(1);
    let file = String::from_utf8(folder.contents("output")["results.json"].clone()).unwrap();
    let lines: Vec<Value> =
        file.lines().flat_map(|line| serde_json::from_str(line.trim_end_matches(','))).collect();
    for entry in run.buildings().iter().chain(list(&run.json["findings"])) {
        assert!(lines.contains(entry), "{entry}");
    }
}
