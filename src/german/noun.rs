//! The name of a heating with its article, so that it can stand in a sentence.

#[derive(Clone, Copy)]
enum Gender {
    Masculine,
    Feminine,
    Neuter,
}

/// A compound noun takes the gender of its last part.
const ENDINGS: [(&str, Gender); 9] = [
    ("kessel", Gender::Masculine),
    ("ofen", Gender::Masculine),
    ("pumpe", Gender::Feminine),
    ("heizung", Gender::Feminine),
    ("zelle", Gender::Feminine),
    ("therme", Gender::Feminine),
    ("anlage", Gender::Feminine),
    ("bhkw", Gender::Neuter),
    ("werk", Gender::Neuter),
];

/// `Neuer Pelletkessel`
pub fn new_one(name: &str) -> String {
    match gender(name) {
        Some(Gender::Masculine) => format!("Neuer {name}"),
        Some(Gender::Feminine) => format!("Neue {name}"),
        Some(Gender::Neuter) => format!("Neues {name}"),
        None if name.contains(" neu") => name.to_owned(),
        None => format!("{name} (neu)"),
    }
}

/// In the nominative: `eine Luft-Wärmepumpe`, `ein neuer Pelletkessel`.
pub fn with_article(name: &str) -> String {
    let (adjective, noun) = match name.split_once(' ') {
        Some((new @ ("Neuer" | "Neue" | "Neues"), noun)) => {
            (format!("{} ", new.to_lowercase()), noun)
        }
        _ => (String::new(), name),
    };
    match gender(noun) {
        _ if name == "Wärmenetz" => format!("das {name}"),
        _ if name.starts_with("Fernwärme mit ") => name.to_owned(),
        Some(Gender::Feminine) => format!("eine {adjective}{noun}"),
        Some(Gender::Masculine | Gender::Neuter) => format!("ein {adjective}{noun}"),
        None => as_variant(name),
    }
}

/// In the accusative: `einen neuen Pelletkessel`.
pub fn as_object(name: &str) -> String {
    let phrase = with_article(name);
    let noun = name.strip_prefix("Neuer ").unwrap_or(name);
    match gender(noun) {
        Some(Gender::Masculine) if noun == name => format!("einen {noun}"),
        Some(Gender::Masculine) => format!("einen neuen {noun}"),
        _ => phrase,
    }
}

/// For a name whose grammar nobody knows.
pub fn as_variant(name: &str) -> String {
    format!("die Variante „{name}“")
}

fn gender(name: &str) -> Option<Gender> {
    let noun = name.split(" mit ").next()?.to_lowercase();
    let known = ENDINGS.iter().find(|(ending, _)| noun.ends_with(ending));
    // An adjective before the noun would have to be declined too.
    if noun.contains(' ') { None } else { known.map(|(_, gender)| *gender) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_article_follows_the_noun() {
        let cases = [
            ("Luft-Wärmepumpe mit PV", "eine Luft-Wärmepumpe mit PV"),
            (&new_one("Gas-Brennwertkessel"), "ein neuer Gas-Brennwertkessel"),
            (&new_one("Mikro-BHKW"), "ein neues Mikro-BHKW"),
            ("Wärmenetz", "das Wärmenetz"),
            ("Großer Kessel", "die Variante „Großer Kessel“"),
        ];
        for (name, phrase) in cases {
            assert_eq!(with_article(name), phrase);
        }
        assert_eq!(as_object("Neuer Pelletkessel"), "einen neuen Pelletkessel");
    }
}
