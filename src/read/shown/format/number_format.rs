//! What an Excel number format makes of a number: a unit, a scale or the shape of an id.
//!
//! Thousands are not grouped and the decimal mark is a point, since both depend on the viewer's
//! country.

use crate::read::shown::tab::{Value, scaled};

/// Excel accepts no longer code.
const LONGEST_CODE: usize = 255;

#[derive(Clone, Debug)]
pub struct NumberFormat(Vec<Section>);

/// The part of a code between two semicolons.
#[derive(Clone, Debug, Default)]
struct Section {
    /// As in `[>=1000]`.
    condition: Option<(String, f64)>,
    pieces: Vec<Piece>,
    exponent: i8,
    is_grouped: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Piece {
    /// `0` always shows a digit, `#` only one that counts.
    Digit {
        is_forced: bool,
    },
    Point,
    /// The whole number as it is.
    General,
    Literal(char),
}

impl NumberFormat {
    /// None for a code that only rounds and groups.
    pub fn parse(code: &str) -> Option<Self> {
        if code.chars().count() > LONGEST_CODE {
            return None;
        }
        let mut sections = vec![Section::default()];
        let mut rest = code;
        while !rest.is_empty() {
            match rest.strip_prefix(';') {
                Some(next) => {
                    sections.push(Section::default());
                    rest = next;
                }
                None => rest = sections.last_mut()?.take(rest)?,
            }
        }
        // Without conditions, the other sections only dress up minus and zero.
        if sections[0].condition.is_none() {
            sections.truncate(1);
        }
        sections.iter().any(Section::adds_meaning).then_some(Self(sections))
    }

    pub fn show(&self, stored: f64) -> Value {
        match self.0.iter().find(|section| section.applies_to(stored)) {
            Some(section)
                if section.adds_meaning() && scaled(stored, section.exponent).is_finite() =>
            {
                Value::formatted(stored, section.exponent, &section.text(stored))
            }
            _ => Value::Number(stored),
        }
    }
}

impl Section {
    /// Reads one element of the code and returns the rest. None for a fraction.
    fn take<'c>(&mut self, code: &'c str) -> Option<&'c str> {
        if let Some(word) = code.get(..7).filter(|word| word.eq_ignore_ascii_case("General")) {
            self.pieces.push(Piece::General);
            return Some(&code[word.len()..]);
        }
        let mut characters = code.chars();
        let character = characters.next()?;
        let rest = characters.as_str();
        let follows_digit = matches!(self.pieces.last(), Some(Piece::Digit { .. }));
        match character {
            '"' | '[' => {
                let (inside, rest) = rest.split_once(if character == '"' { '"' } else { ']' })?;
                let words = if character == '"' { inside } else { self.take_bracket(inside) };
                self.pieces.extend(words.chars().map(Piece::Literal));
                return Some(rest);
            }
            '\\' => self.pieces.extend(characters.next().map(Piece::Literal)),
            // These two pad with the next character.
            '_' | '*' => _ = characters.next(),
            '0' | '#' | '?' => self.pieces.push(Piece::Digit { is_forced: character == '0' }),
            '.' if !self.pieces.contains(&Piece::Point) => self.pieces.push(Piece::Point),
            ',' if follows_digit && rest.starts_with(['0', '#', '?']) => self.is_grouped = true,
            ',' if follows_digit => self.exponent = self.exponent.checked_sub(3)?,
            '%' => {
                self.exponent = self.exponent.checked_add(2)?;
                self.pieces.push(Piece::Literal('%'));
            }
            'E' | 'e' if rest.starts_with(['+', '-']) => {
                self.pieces.retain(|piece| matches!(piece, Piece::Literal(_)));
                self.pieces.push(Piece::General);
                return Some(rest[1..].trim_start_matches(['0', '#']));
            }
            '/' if follows_digit => return None,
            '@' => self.pieces.push(Piece::General),
            other => self.pieces.push(Piece::Literal(other)),
        }
        Some(characters.as_str())
    }

    /// A condition, a colour, or a currency such as `$€-407`. Returns what it shows.
    fn take_bracket<'c>(&mut self, inside: &'c str) -> &'c str {
        let number = inside.trim_start_matches(['<', '>', '=']);
        if let Ok(bound) = number.trim().parse() {
            self.condition = Some((inside[..inside.len() - number.len()].to_owned(), bound));
        }
        inside.strip_prefix('$').and_then(|currency| currency.split('-').next()).unwrap_or_default()
    }

    fn applies_to(&self, number: f64) -> bool {
        self.condition.as_ref().is_none_or(|(comparison, bound)| {
            let sign = if number < *bound {
                '<'
            } else if number > *bound {
                '>'
            } else {
                '='
            };
            comparison.contains(sign)
        })
    }

    fn whole_and_fraction(&self) -> (&[Piece], &[Piece]) {
        let point = self.pieces.iter().position(|piece| *piece == Piece::Point);
        self.pieces.split_at(point.unwrap_or(self.pieces.len()))
    }

    fn adds_meaning(&self) -> bool {
        let (whole, fraction) = self.whole_and_fraction();
        let shows_number =
            self.pieces.iter().any(|piece| matches!(piece, Piece::Digit { .. } | Piece::General));
        let has_words = self
            .pieces
            .iter()
            .any(|piece| matches!(piece, Piece::Literal(c) if !c.is_whitespace()));
        // Trailing zeros matter in a number such as 1.10, and nobody groups those.
        let pads = forced_digits(whole) > 1 || forced_digits(fraction) > 0 && !self.is_grouped;
        shows_number && (has_words || pads || self.exponent != 0)
    }

    fn text(&self, stored: f64) -> String {
        let number = scaled(stored, self.exponent).abs();
        let (whole_pieces, fraction_pieces) = self.whole_and_fraction();
        let decimals =
            fraction_pieces.iter().filter(|piece| matches!(piece, Piece::Digit { .. })).count();
        let digits = format!("{number:.decimals$}");
        let (whole, fraction) = digits.split_once('.').unwrap_or((&digits, ""));
        let shown_decimals =
            fraction.trim_end_matches('0').len().max(forced_digits(fraction_pieces));
        let whole = format!("{:0>1$}", whole, forced_digits(whole_pieces));

        // Each place takes one digit, counted from the right, and the first takes all that are
        // left.
        let mut places =
            whole_pieces.iter().filter(|piece| matches!(piece, Piece::Digit { .. })).count();
        let mut whole = whole.as_str();
        let mut fraction = fraction[..shown_decimals].chars();
        let mut text = String::from(if stored < 0.0 { "-" } else { "" });
        for piece in &self.pieces {
            match piece {
                Piece::Digit { .. } if places > 0 => {
                    places -= 1;
                    let (now, later) = whole.split_at(whole.len().saturating_sub(places));
                    text.push_str(now);
                    whole = later;
                }
                Piece::Digit { .. } => text.extend(fraction.next()),
                Piece::Point => {
                    text.push_str(std::mem::take(&mut whole));
                    if shown_decimals > 0 {
                        text.push('.');
                    }
                }
                Piece::General => text.push_str(&number.to_string()),
                Piece::Literal(character) => text.push(*character),
            }
        }
        text
    }
}

fn forced_digits(pieces: &[Piece]) -> usize {
    pieces.iter().filter(|piece| **piece == Piece::Digit { is_forced: true }).count()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn shows_units_scales_and_ids() {
        let cases = [
            ("00000", 42.0, "00042"),
            ("\"WE-\"000", 43.0, "WE-043"),
            ("0.00", 1.1, "1.10"),
            ("000\\-00\\.0", 12345.0, "012-34.5"),
            ("#,##0 \"Liter\"", 2800.0, "2800 Liter"),
            ("General\\ \"m²\"", 140.5, "140.5 m²"),
            ("0.0%", 0.029, "2.9%"),
            ("0.##\" %\"", 4.0, "4 %"),
            ("0.0, \"MWh\"", 24_500.0, "24.5 MWh"),
            ("#,##0.00\\ [$€-407];[Red]\\-#,##0.00\\ [$€-407]", -7.5, "-7.50 €"),
            ("_-* #,##0\\ \"€\"_-;\\-* #,##0\\ \"€\"_-;_-* \"-\"\\ \"€\"_-;_-@_-", 900.0, "900 €"),
            ("[>=1000]0.0,\" MWh\";0\" kWh\"", 999.0, "999 kWh"),
            ("[>=1000]0.0,\" MWh\";0\" kWh\"", 1500.0, "1.5 MWh"),
        ];
        for (code, stored, expected) in cases {
            assert_eq!(NumberFormat::parse(code).expect(code).show(stored).shown(), expected);
        }
    }

    #[test]
    fn rounding_and_grouping_add_nothing() {
        for code in [
            "General",
            "0",
            "#,##0",
            "#,##0.00",
            "@",
            "0.00E+00",
            "# ?/?",
            "#,##0_ ;[Red]\\-#,##0\\ ",
            ";;;",
        ] {
            assert!(NumberFormat::parse(code).is_none(), "{code}");
        }
    }
}
