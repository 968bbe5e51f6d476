//! File names for letters that are safe and unique on every system, whatever the id.

use std::collections::{HashMap, HashSet};

const LONGEST_STEM_BYTES: usize = 100;
const DEVICES: [&str; 4] = ["CON", "PRN", "AUX", "NUL"];

/// One name for each id, in order. `taken` are files that are there already and not ours.
pub fn for_letters<'a>(ids: impl Iterator<Item = &'a str>, taken: &[String]) -> Vec<String> {
    let mut used: HashSet<String> = taken.iter().map(|name| caseless(name)).collect();
    let stems: Vec<(String, bool)> = ids.map(|id| (safe_stem(id), safe_stem(id) == id)).collect();
    let mut names = vec![String::new(); stems.len()];
    let mut last_number = HashMap::new();
    // An id that is a good name as it stands must not lose it to one that was changed.
    for (name, (stem, _)) in
        names.iter_mut().zip(&stems).filter(|(_, (_, is_unchanged))| *is_unchanged)
    {
        if used.insert(caseless(&format!("{stem}.pdf"))) {
            *name = format!("{stem}.pdf");
        }
    }
    for (name, (stem, _)) in names.iter_mut().zip(&stems).filter(|(name, _)| name.is_empty()) {
        let number = last_number.entry(caseless(stem)).or_insert(0);
        while name.is_empty() {
            *number += 1;
            let candidate =
                if *number == 1 { format!("{stem}.pdf") } else { format!("{stem}_{number}.pdf") };
            if used.insert(caseless(&candidate)) {
                *name = candidate;
            }
        }
    }
    names
}

fn safe_stem(id: &str) -> String {
    let is_safe = |c: char| c.is_alphanumeric() || "-_. ()+".contains(c);
    let replaced = id.replace(|c| !is_safe(c), "_").replace("..", "_");
    let stem =
        replaced[..replaced.floor_char_boundary(LONGEST_STEM_BYTES)].trim_matches(['.', ' ']);
    // Windows takes `con.1` for the console too.
    let first_word = stem.split('.').next().unwrap_or_default().trim_end().to_uppercase();
    let is_port = (first_word.starts_with("COM") || first_word.starts_with("LPT"))
        && first_word.chars().count() == 4
        && first_word.ends_with(char::is_numeric);
    if stem.is_empty() || is_port || DEVICES.contains(&first_word.as_str()) {
        format!("_{stem}")
    } else {
        stem.to_owned()
    }
}

/// Windows and macOS see no difference between `a` and `A`.
pub(super) fn caseless(name: &str) -> String {
    name.to_uppercase().to_lowercase()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_id_gives_a_safe_and_unique_name() {
        let ids = [
            "../x", "A/1", "A_1", "CON", "lpt1.a", "a", "A", "a", "", ".", "x:y*?", "Ende.", "mein",
        ];
        let expected = [
            "__x", "A_1_2", "A_1", "_CON", "_lpt1.a", "a", "A_2", "a_3", "_", "__2", "x_y__",
            "Ende", "mein_2",
        ];
        assert_eq!(
            for_letters(ids.into_iter(), &["Mein.PDF".to_owned()]),
            expected.map(|stem| format!("{stem}.pdf"))
        );
        assert!(
            for_letters(["ä".repeat(500).as_str()].into_iter(), &[])[0].len()
                <= LONGEST_STEM_BYTES + 4
        );
    }
}
