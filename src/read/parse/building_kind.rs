//! What a building is, from its owner's words: `MFH`, `Mehrfamilienhaus mit Laden`, `Grundschule`.
//!
//! A word counts by its start or by its end, which is how German compounds are made, and never by
//! letters in its middle.

use super::text;
use crate::model::kinds::Kind;

/// Whole words, starts of words and ends of words.
struct Words {
    kind: Kind,
    whole: &'static str,
    starts: &'static str,
    ends: &'static str,
}

/// The first that fits a word holds.
const VOCABULARY: [Words; 3] = [
    Words {
        kind: Kind::Flats,
        whole: "mfh gmh weg",
        starts: "mehrfam multifam apartment geschosswohn geschossbau wohnblock wohnanlage",
        ends: "mehrfamilienhaus plattenbau wohnblock wohnanlage hochhaus",
    },
    Words {
        kind: Kind::House,
        whole: "efh zfh ezfh dhh rh rmh reh villa",
        starts: "einfam zweifam singlefam reihen doppelhaus",
        ends: "einfamilienhaus zweifamilienhaus reihenhaus bungalow",
    },
    Words {
        kind: Kind::NonResidential,
        whole: "nwg amt bad jva kultur industrie industry education retail restaurant",
        starts: "nichtwohn nonresidential commercial office gewerbe buero verwaltung schul kita \
                 kinder feuerwehr feuerwache gemeindehaus buergerhaus vereinsh aerztehaus rathaus \
                 kirche werkst praxis hotel halle bibliothek museum bauhof klinik laden polizei \
                 gericht theater",
        ends: "schule schulen halle hallen kita kindergarten buero gewerbe verwaltung feuerwehr \
               rathaus kirche werkstatt praxis hotel bibliothek museum bauhof klinik klinikum \
               laden gericht theater schwimmbad hallenbad",
    },
];

/// What follows one of these is a lesser part of the building, or none.
const SIDE_CLAUSE: [&str; 6] = ["mit", "ohne", "inkl", "kein", "with", "without"];
/// A word with such an end is a home or a street, whatever it starts with.
const NEVER_NON_RESIDENTIAL: &str =
    "wohnung wohnungen wohnhaus wohnheim strasse str weg platz gasse allee ring";

/// None if no word is known, or if the words disagree.
pub fn parse(typed: &str) -> Option<Kind> {
    if text::is_one_of(typed, "house") {
        return Some(Kind::House);
    }
    if text::is_one_of(typed, "kein Wohngebäude") {
        return Some(Kind::NonResidential);
    }
    if dwellings(typed).is_some_and(|count| count > 2) {
        return Some(Kind::Flats);
    }
    let folded = text::fold(typed);
    let main_clause: Vec<&str> =
        text::words(&folded).take_while(|word| !SIDE_CLAUSE.contains(word)).collect();
    let mut kinds: Vec<Kind> = main_clause.iter().filter_map(|word| of_word(word)).collect();
    kinds.dedup();
    match kinds[..] {
        [kind] => Some(kind),
        // `Nicht-Wohngebäude` and `single family house` are one word with gaps.
        [] => of_word(&main_clause.concat()),
        // `Büro-Hochhaus`: height says nothing about use.
        [Kind::NonResidential, Kind::Flats] if main_clause.last() == Some(&"hochhaus") => {
            Some(Kind::NonResidential)
        }
        _ => None,
    }
}

/// The count that `ZFH`, `6-Familienhaus` or `EFH mit Einliegerwohnung` states.
pub fn dwellings(typed: &str) -> Option<u32> {
    const NUMBERS: [&str; 11] = [
        "zwei", "drei", "vier", "fuenf", "sechs", "sieben", "acht", "neun", "zehn", "elf", "zwoelf",
    ];
    const WITH_SECOND_FLAT: &str = "ZFH|EFH mit ELW|EFH mit Einliegerwohnung|Einfamilienhaus mit \
                                    ELW|Einfamilienhaus mit Einliegerwohnung";
    if text::is_one_of(typed, WITH_SECOND_FLAT) {
        return Some(2);
    }
    let key = text::key(typed);
    let (number, _) = key.split_once("familien")?;
    let spelled = || (2..).zip(NUMBERS).find(|(_, word)| *word == number).map(|(count, _)| count);
    // `1-2 Familienhaus` is a range, and its key reads as twelve.
    let is_one_number =
        text::words(typed).filter(|word| word.starts_with(|c: char| c.is_ascii_digit())).count()
            == 1;
    match number.parse() {
        Ok(count) if is_one_number => Some(count),
        _ => spelled(),
    }
}

/// Whether a building's own name says that nobody lives there. One with a number is an address.
pub fn names_non_residential(title: &str) -> bool {
    let is_address = title.contains(|c: char| c.is_ascii_digit());
    let folded = text::fold(title);
    // Only the first word: `Wohnpark an der Schule` is a home, and `Bad Essen` a town.
    let first = text::words(&folded).next().filter(|word| *word != "bad");
    // A name may start like a use, as `Schulze` does, so the whole word must be accounted for.
    let [.., uses] = &VOCABULARY;
    let is_whole = |word: &&str| {
        let mut rests = uses.starts.split_whitespace().filter_map(|start| word.strip_prefix(start));
        uses.ends.split_whitespace().any(|end| word.ends_with(end))
            || rests.any(|rest| ["", "haus", "gebaeude", "sgebaeude", "zentrum"].contains(&rest))
    };
    !is_address && first.filter(is_whole).and_then(of_word) == Some(Kind::NonResidential)
}

fn of_word(word: &str) -> Option<Kind> {
    let ends_in = |ends: &str| ends.split_whitespace().any(|end| word.ends_with(end));
    let starts_with = |starts: &str| starts.split_whitespace().any(|start| word.starts_with(start));
    let [.., non_residential] = &VOCABULARY;
    if word.ends_with("hochhaus") && starts_with(non_residential.starts) {
        return Some(Kind::NonResidential);
    }
    let fits = |words: &&Words| {
        words.whole.split(' ').any(|whole| whole == word)
            || starts_with(words.starts)
            || ends_in(words.ends)
    };
    let kind = VOCABULARY.iter().find(fits)?.kind;
    (kind != Kind::NonResidential || !ends_in(NEVER_NON_RESIDENTIAL)).then_some(kind)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_main_word_decides() {
        let cases = [
            (
                Kind::Flats,
                "MFH|Mehrfamilienhaus ohne Gewerbe|Mehrfamilienhaus mit \
                 Laden|Geschosswohnungsbau|multi-family house",
            ),
            (
                Kind::House,
                "EFH/ZFH|Einfamilienhaus, zweigeschossig|Ein- und \
                 Zweifamilienhaus|Reihenendhaus|EFH mit Büro|house",
            ),
            (
                Kind::NonResidential,
                "Nicht-Wohngebäude|Grundschule|Bürohochhaus|Büro-Hochhaus|Sporthalle mit \
                 Wohnung|non-residential",
            ),
        ];
        for (kind, words) in cases {
            for typed in words.split('|') {
                assert_eq!(parse(typed), Some(kind), "{typed}");
            }
        }
    }

    #[test]
    fn letters_inside_a_word_and_words_that_disagree_decide_nothing() {
        for typed in [
            "dreigeschossig",
            "kein Gewerbe",
            "MFH / Gewerbe",
            "Ladenwohnung",
            "Schulstraße",
            "Bestand",
        ] {
            assert_eq!(parse(typed), None, "{typed}");
        }
    }

    #[test]
    fn some_types_count_their_flats() {
        let cases = [
            ("Zweifamilienhaus", Some(2)),
            ("6-Familienhaus", Some(6)),
            ("EFH/ZFH", None),
            ("1-2 Familienhaus", None),
            ("Ein- und Zweifamilienhaus", None),
            ("Mehrfamilienhaus", None),
        ];
        for (typed, count) in cases {
            assert_eq!(dwellings(typed), count, "{typed}");
        }
    }

    #[test]
    fn a_name_is_no_use_if_it_is_an_address() {
        assert!(
            ["Grundschule am Anger", "Rathaus", "Feuerwache Nord", "Verwaltungsgebäude"]
                .into_iter()
                .all(names_non_residential)
        );
        assert!(
            !["Schulze", "Schulweg", "Kirchenstraße", "Am Rathaus", "Rathaus 3", "Bad Essen"]
                .into_iter()
                .any(names_non_residential)
        );
    }
}
