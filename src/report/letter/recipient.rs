//! A recipient's address and greeting, as DIN 5008 has them.

use crate::model::building::{Contact, join};

/// Only these are spoken in a greeting; a diploma stands in the address alone.
const SPOKEN_DEGREES: [&str; 4] = ["Prof.", "Professor", "Professorin", "Dr."];
const COUPLES: [&str; 7] = [
    "eheleute",
    "ehepaar",
    "herr und frau",
    "herrn und frau",
    "frau und herr",
    "frau und herrn",
    "herr u. frau",
];
const ANYONE: &str = "Sehr geehrte Damen und Herren";

/// At most five lines and a country, none of them empty.
pub fn address_lines(contact: &Contact) -> Vec<String> {
    let (salutation, degree) = salutation_and_degree(contact);
    let is_addressed = !salutation.starts_with("Sehr geehrt") && !contact.name.is_empty();
    let in_accusative = |word| if str::eq_ignore_ascii_case(word, "Herr") { "Herrn" } else { word };
    let salutation = join(" ", salutation.split(' ').map(in_accusative));
    let address = contact.mailing_address();
    let lines = [
        if is_addressed { salutation } else { String::new() },
        join(" ", [if contact.name.is_empty() { "" } else { degree }, &contact.full_name()]),
        contact.addition.clone(),
        address.street.clone(),
        address.town(),
        address.country.to_uppercase(),
    ];
    lines.into_iter().filter(|line| !line.is_empty()).collect()
}

pub fn greeting(contact: &Contact) -> String {
    let typed = contact.salutation.trim_end_matches(',');
    if typed.starts_with("Sehr geehrt")
        && (typed.ends_with("Herren") || typed.ends_with(&contact.name) && !contact.name.is_empty())
    {
        return typed.to_owned();
    }
    if contact.name.is_empty() {
        return ANYONE.to_owned();
    }
    let (salutation, degree) = salutation_and_degree(contact);
    let spoken = join(" ", degree.split(' ').filter(|word| SPOKEN_DEGREES.contains(word)));
    let name = surname(contact);
    let formal = |start: &str| join(" ", [start, &spoken, &name]);
    match salutation.to_lowercase().as_str() {
        "herr" | "herrn" | "hr." => formal("Sehr geehrter Herr"),
        "frau" | "fr." => formal("Sehr geehrte Frau"),
        "familie" | "fam." => formal("Sehr geehrte Familie"),
        // Nothing says who holds a degree, or who bears which of two surnames.
        couple if COUPLES.contains(&couple) && spoken.is_empty() => match shared_surname(contact) {
            Some(name) => format!("Sehr geehrte Frau {name}, sehr geehrter Herr {name}"),
            None => ANYONE.to_owned(),
        },
        typed if typed.starts_with("sehr ") && !typed.contains(" und ") => formal(salutation),
        _ => ANYONE.to_owned(),
    }
}

/// A degree may be typed after `Frau`, in its own column, or as part of the name, where it stays.
fn salutation_and_degree(contact: &Contact) -> (&str, &str) {
    let typed = contact.salutation.trim_end_matches(',');
    let start = SPOKEN_DEGREES.iter().filter_map(|degree| typed.find(degree)).min();
    let (salutation, degree) = typed.split_at(start.unwrap_or(typed.len()));
    let degree = if degree.is_empty() { &contact.degree } else { degree };
    let is_in_name = contact.full_name().starts_with(degree) || contact.name.starts_with(degree);
    (salutation.trim(), if is_in_name { "" } else { degree })
}

/// Of `Probe`, or of `Ida und Kai Probe`.
fn shared_surname(contact: &Contact) -> Option<&str> {
    match contact.name.split(' ').collect::<Vec<_>>()[..] {
        [name] | [_, "und" | "u." | "&", _, name] => {
            Some(name).filter(|name| !name.contains(['/', ',']))
        }
        _ => None,
    }
}

/// Titles and surname. Only a plain "Vorname Nachname" is cut; any other name stays whole.
fn surname(contact: &Contact) -> String {
    let (titles, names): (Vec<&str>, Vec<&str>) =
        contact.name.split(' ').partition(|word| ["Dr.", "Prof."].contains(word));
    match names[..] {
        [first, last]
            if contact.first_name.is_empty() && first.ends_with(',') && !last.is_empty() =>
        {
            join(" ", [&titles.join(" "), first.trim_end_matches(',')])
        }
        [first, last]
            if contact.first_name.is_empty()
                && first.starts_with(char::is_uppercase)
                && !is_particle(first) =>
        {
            join(" ", [&titles.join(" "), last])
        }
        _ => contact.name.clone(),
    }
}

fn is_particle(word: &str) -> bool {
    ["Von", "Van", "De", "Di", "Da", "Del", "El", "Al", "Le", "La", "Ben", "Zu"].contains(&word)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn contact(salutation: &str, degree: &str, name: &str) -> Contact {
        Contact {
            salutation: salutation.into(),
            degree: degree.into(),
            name: name.into(),
            ..Contact::default()
        }
    }

    #[test]
    fn greets_by_salutation_degree_and_name() {
        let couple = "Sehr geehrte Frau Probe, sehr geehrter Herr Probe";
        let cases = [
            ("Frau", "", "Erika Mustermann", "Sehr geehrte Frau Mustermann"),
            ("Herr", "", "Dr. Max Muster", "Sehr geehrter Herr Dr. Muster"),
            ("Herr", "Dr.", "Dr. Max Muster", "Sehr geehrter Herr Dr. Muster"),
            ("Herr Dr.", "", "Muster, Max", "Sehr geehrter Herr Dr. Muster"),
            ("Frau", "Dr. med.", "Muster", "Sehr geehrte Frau Dr. Muster"),
            ("Herr", "Dipl.-Ing.", "Muster", "Sehr geehrter Herr Muster"),
            ("Frau", "", "von Muster", "Sehr geehrte Frau von Muster"),
            ("Familie", "", "Beispiel", "Sehr geehrte Familie Beispiel"),
            ("Sehr geehrte Frau", "", "Beispiel", "Sehr geehrte Frau Beispiel"),
            ("Herr und Frau", "", "Probe", couple),
            ("Eheleute", "", "Ida und Kai Probe", couple),
            ("Eheleute", "", "Ida Muster und Kai Probe", ANYONE),
            ("Eheleute", "Dr.", "Probe", ANYONE),
            ("", "", "Musterbau eG", ANYONE),
            ("Frau", "", "", ANYONE),
        ];
        for (salutation, degree, name, expected) in cases {
            assert_eq!(greeting(&contact(salutation, degree, name)), expected);
        }
    }

    #[test]
    fn the_address_has_the_degree_before_the_name() {
        assert_eq!(
            address_lines(&contact("Herr", "Dipl.-Ing.", "Kai Probe")),
            ["Herrn", "Dipl.-Ing. Kai Probe"]
        );
        assert_eq!(
            address_lines(&contact("Herr und Frau", "", "Probe")),
            ["Herrn und Frau", "Probe"]
        );
    }
}
