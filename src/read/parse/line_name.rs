//! What the name of a price sheet's line says: `BKZ 16 bis 30 kW`, `Mehrlänge je m über 10 m`.

use jiff::civil::Date;

use super::number;
use super::{date, text};

/// What a name can count in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Scale {
    Kilowatts,
    Metres,
    KilowattHours,
    SquareMetres,
    Dwellings,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct LineName {
    /// The name without what follows here.
    pub stem: String,
    pub range: Option<Range>,
    /// `je kW`
    pub per: Option<Scale>,
    /// `die ersten`, `jedes weitere` or `Mehrlänge`: the line prices a part of the quantity.
    pub prices_a_part: bool,
    /// `bis 30.06.2026`
    pub valid_until: Option<Date>,
    /// It holds an amount with a unit, or of money, that is not in `range`.
    pub has_unread_amount: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Range {
    pub scale: Scale,
    pub start: Option<Start>,
    /// It is included.
    pub end: Option<f64>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Start {
    Above(f64),
    /// `16 bis 30`, with the step in which the name counts: 1 kW, or 1,000 kWh for MWh.
    From(f64, f64),
    /// `die nächsten 35 MWh`: it starts where the line before ends, and `end` is its width.
    Next,
}

const UP_TO: [&str; 7] = ["bis", "≤", "<=", "max", "maximal", "ersten", "erste"];
const INCLUDING: [&str; 4] = ["inkl", "inklusive", "einschl", "einschliesslich"];
const FOLLOWING: [&str; 4] = ["naechsten", "folgenden", "weiteren", "weitere"];
const FREE: [&str; 4] = ["frei", "kostenfrei", "kostenlos", "gratis"];
const ABOVE: [&str; 5] = ["ueber", ">", "groesser", "oberhalb", "als"];
const FROM: [&str; 4] = ["ab", "von", "≥", ">="];
const EACH: [&str; 5] = ["je", "pro", "jedes", "jeden", "jede"];
/// They stand between a word such as `bis` and its number, or are left dangling once the range is
/// gone.
const FILLERS: [&str; 17] = [
    "zu",
    "einschl",
    "einschliesslich",
    "inkl",
    "dem",
    "der",
    "die",
    "das",
    "den",
    "fuer",
    "mit",
    "bei",
    "einer",
    "mehr",
    "weitere",
    "weiteres",
    "weiteren",
];

enum Token {
    Number(f64),
    Word(String),
}

pub fn parse(typed: &str) -> LineName {
    let pieces = pieces(typed);
    let tokens: Vec<Token> = pieces.iter().map(|piece| token(piece)).collect();
    let mut is_used = vec![false; tokens.len()];
    let mut range = range(&tokens, &mut is_used);
    let per = per(&tokens, &mut is_used);
    // `die ersten 10 m sind frei` prices what lies beyond.
    if let Some(free) = &mut range
        && free.start.is_none()
        && tokens.iter().any(|token| is_one_of(token, &FREE))
    {
        free.start = free.end.take().map(Start::Above);
    }
    let is_unread_amount = |at: &usize| {
        let has_unit = scale(&tokens[*at]).is_some() || pieces[*at].starts_with('€');
        !is_used[*at] && has_unit && matches!(tokens[at - 1], Token::Number(_))
    };
    let has_unread_amount = (1..tokens.len()).any(|at| is_unread_amount(&at));
    let says_part = |word: &str| {
        word == "hinaus"
            || ["erste", "weiter", "mehrl", "mehrpreis"].iter().any(|start| word.starts_with(start))
    };
    let prices_a_part =
        tokens.iter().any(|token| matches!(token, Token::Word(word) if says_part(word)));

    let mut kept: Vec<usize> = (0..tokens.len()).filter(|at| !is_used[*at]).collect();
    while kept
        .last()
        .is_some_and(|at| is_one_of(&tokens[*at], &FILLERS) || is_one_of(&tokens[*at], &["-", ""]))
    {
        kept.pop();
    }
    let stem = kept.iter().map(|at| pieces[*at].as_str()).collect::<Vec<_>>().join(" ");
    LineName { stem, range, per, prices_a_part, has_unread_amount, valid_until: last_day(&pieces) }
}

fn last_day(pieces: &[String]) -> Option<Date> {
    let after = pieces.iter().rposition(|piece| piece == "bis")? + 1;
    let day = pieces[after..].iter().find(|piece| *piece != "zum")?;
    if day.matches('.').count() >= 2 { date::parse(day.trim_end_matches([',', '.'])) } else { None }
}

/// Words and numbers. `16-30kW` is four of them, and `CO2-Preis` one.
fn pieces(typed: &str) -> Vec<String> {
    let mut pieces = Vec::new();
    for word in typed.split([' ', '(', ')', ':']).filter(|word| !word.is_empty()) {
        let mut rest = word;
        while rest.starts_with(|c: char| c.is_ascii_digit() || "<>≤≥-–".contains(c)) {
            let is_number = rest.starts_with(|c: char| c.is_ascii_digit());
            let belongs = |c: char| {
                if is_number {
                    c.is_ascii_digit() || ".,".contains(c)
                } else {
                    "<>≤≥=-–".contains(c)
                }
            };
            let (piece, tail) = rest.split_at(rest.find(|c| !belongs(c)).unwrap_or(rest.len()));
            pieces.push(piece.replace('–', "-"));
            rest = tail;
        }
        if !rest.is_empty() {
            pieces.push(rest.to_owned());
        }
    }
    pieces
}

fn token(piece: &str) -> Token {
    let bare = piece.trim_end_matches(['.', ',', ';']);
    // A name is German prose, so its decimal mark is the comma.
    match number::bare(bare).and_then(|reading| reading.with_decimal_mark(Some(','))) {
        Some(number) => Token::Number(number),
        None => Token::Word(text::fold(bare)),
    }
}

fn is_one_of(token: &Token, words: &[&str]) -> bool {
    matches!(token, Token::Word(word) if words.contains(&word.as_str()))
}

/// With what one of it is worth.
fn scale(token: &Token) -> Option<(Scale, f64)> {
    let Token::Word(word) = token else { return None };
    Some(match word.trim_end_matches("/a").trim_end_matches("/jahr") {
        "kw" | "kwth" | "kilowatt" => (Scale::Kilowatts, 1.0),
        "mw" => (Scale::Kilowatts, 1e3),
        "m" | "meter" | "metern" | "lfm" => (Scale::Metres, 1.0),
        "kwh" => (Scale::KilowattHours, 1.0),
        "mwh" => (Scale::KilowattHours, 1e3),
        "m2" | "qm" => (Scale::SquareMetres, 1.0),
        "we" | "wohnung" | "wohnungen" | "wohneinheit" | "wohneinheiten" => (Scale::Dwellings, 1.0),
        _ => return None,
    })
}

/// It is found from its end: the last number that has a unit.
fn range(tokens: &[Token], is_used: &mut [bool]) -> Option<Range> {
    let number_at =
        |at: usize| if let Token::Number(number) = tokens[at] { Some(number) } else { None };
    let last = (1..tokens.len())
        .rev()
        .find(|at| scale(&tokens[*at]).is_some() && number_at(at - 1).is_some())?
        - 1;
    let (unit, step) = scale(&tokens[last + 1])?;
    let word_before = |at: usize| (0..at).rev().find(|at| !is_one_of(&tokens[*at], &FILLERS));
    let says = |at: usize, words: &[&str]| is_one_of(&tokens[at], words);
    let start_at = |at: usize, step: f64| {
        let number = number_at(at)? * step;
        Some(match word_before(at) {
            Some(word) if says(word, &ABOVE) => (Start::Above(number), word),
            Some(word) if says(word, &FROM) => (Start::From(number, step), word),
            _ => (Start::From(number, step), at),
        })
    };

    if last > 0 && says(last - 1, &FOLLOWING) {
        is_used[last - 1..last + 2].fill(true);
        return Some(Range {
            scale: unit,
            start: Some(Start::Next),
            end: Some(number_at(last)? * step),
        });
    }
    let mut word = word_before(last)?;
    let (start, end, first) = if says(word, &UP_TO) || says(word, &["-"]) {
        // `bis max. 10 m`
        word = word_before(word).filter(|at| says(*at, &UP_TO)).unwrap_or(word);
        let own_unit =
            word.checked_sub(1).and_then(|at| scale(&tokens[at])).filter(|(own, _)| *own == unit);
        let lower = word.checked_sub(1 + usize::from(own_unit.is_some()));
        // In `Station 2 bis 30 kW`, nothing tells a type's number from a start, and the start is
        // likelier.
        match lower.and_then(|at| start_at(at, own_unit.map_or(step, |(_, step)| step))) {
            Some((start, first)) => (Some(start), number_at(last), first),
            None if says(word, &["-"]) => return None,
            None => (None, number_at(last), word),
        }
    } else if says(word, &ABOVE) || says(word, &FROM) {
        // `ab 10 m` is where a length passes 10 m, but `ab dem 11. Meter`, `ab 1.001 kWh` and `ab
        // 16 kW` count whole units.
        let is_counted = matches!(unit, Scale::Kilowatts | Scale::Dwellings)
            || says(last - 1, &["dem", "der"])
            || number_at(last)? % 10.0 == 1.0;
        let start = if is_counted {
            start_at(last, step)?.0
        } else {
            Start::Above(number_at(last)? * step)
        };
        (Some(start), None, word)
    } else if says(last - 1, &INCLUDING) {
        (None, number_at(last), last - 1)
    } else {
        return None;
    };
    is_used[first..last + 2].fill(true);
    Some(Range { scale: unit, start, end: end.map(|end| end * step) })
}

fn per(tokens: &[Token], is_used: &mut [bool]) -> Option<Scale> {
    (0..tokens.len()).filter(|at| is_one_of(&tokens[*at], &EACH)).find_map(|each| {
        let is_skipped = |at: &usize| {
            is_one_of(&tokens[*at], &FILLERS)
                || is_one_of(
                    &tokens[*at],
                    &["weiterem", "weiterer", "angefangenes", "angefangene", "lfd"],
                )
        };
        let at = (each + 1..tokens.len()).find(|at| !is_skipped(at))?;
        let (unit, _) = scale(&tokens[at])?;
        is_used[each..=at].fill(true);
        Some(unit)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_the_range_and_leaves_the_stem() {
        use Scale::*;
        use Start::*;
        let cases = [
            (
                "BKZ Nahwärmeanschluss bis 15 kW",
                "BKZ Nahwärmeanschluss",
                Kilowatts,
                None,
                Some(15.0),
            ),
            ("BKZ 16 bis 30 kW", "BKZ", Kilowatts, Some(From(16.0, 1.0)), Some(30.0)),
            ("BKZ (16–30kW)", "BKZ", Kilowatts, Some(From(16.0, 1.0)), Some(30.0)),
            ("Station über 15 kW bis 30 kW", "Station", Kilowatts, Some(Above(15.0)), Some(30.0)),
            ("Station >100 kW", "Station", Kilowatts, Some(Above(100.0)), None),
            ("Grundpreis (für die ersten 15 kW)", "Grundpreis", Kilowatts, None, Some(15.0)),
            (
                "Grundpreis für jedes kW über 15 kW",
                "Grundpreis",
                Kilowatts,
                Some(Above(15.0)),
                None,
            ),
            (
                "Leistungspreis ab dem 16. kW",
                "Leistungspreis",
                Kilowatts,
                Some(From(16.0, 1.0)),
                None,
            ),
            ("Anschluss bis zu max. 7,5 m", "Anschluss", Metres, None, Some(7.5)),
            (
                "Arbeitspreis ab 100.001 kWh/a",
                "Arbeitspreis",
                KilowattHours,
                Some(From(100_001.0, 1.0)),
                None,
            ),
            ("Arbeitspreis bis 50 MWh", "Arbeitspreis", KilowattHours, None, Some(50_000.0)),
        ];
        for (typed, stem, scale, start, end) in cases {
            let name = parse(typed);
            assert_eq!(
                (&*name.stem, name.range),
                (stem, Some(Range { scale, start, end })),
                "{typed}"
            );
        }
    }

    #[test]
    fn a_size_or_a_year_is_no_range() {
        for typed in [
            "Station 15 kW",
            "Arbeitspreis 2023",
            "CO2-Preis",
            "Rabatt bis 31.03.2027",
            "Rohr DN 25 - 32",
        ] {
            assert_eq!(parse(typed).range, None, "{typed}");
        }
        assert_eq!(parse("Grundpreis je weiteres kW").per, Some(Scale::Kilowatts));
    }
}
