//! Numbers as typed: `1.234,5`, `1,234.5`, `6.000,- €`, `70 %`.

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Typed<'a> {
    pub reading: ParsedNumber,
    /// What follows the digits: a unit, or something that makes this no number.
    pub suffix: &'a str,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum ParsedNumber {
    /// With the decimal mark that its writer must use, if the text shows it.
    One(f64, Option<char>),
    /// `12.500`: the mark is either a decimal mark or groups thousands.
    Two { mark: char, as_decimal: f64, as_grouped: f64 },
}

impl ParsedNumber {
    /// The reading of a writer who uses this decimal mark.
    pub fn with_decimal_mark(self, decimal_mark: Option<char>) -> Option<f64> {
        match self {
            Self::One(number, _) => Some(number),
            Self::Two { mark, as_decimal, as_grouped } => {
                Some(if decimal_mark? == mark { as_decimal } else { as_grouped })
            }
        }
    }

    /// Whether either reading fits.
    pub fn any(self, fits: impl Fn(f64) -> bool) -> bool {
        match self {
            Self::One(number, _) => fits(number),
            Self::Two { as_decimal, as_grouped, .. } => fits(as_decimal) || fits(as_grouped),
        }
    }
}

/// A number with no unit or word after it.
pub fn bare(text: &str) -> Option<ParsedNumber> {
    parse(text).filter(|typed| typed.suffix.is_empty()).map(|typed| typed.reading)
}

pub fn parse(text: &str) -> Option<Typed<'_>> {
    let mut rest = text.trim().trim_start_matches('\'');
    for prefix in ["ca.", "ca", "rd.", "etwa", "~"] {
        rest = rest.strip_prefix(prefix).unwrap_or(rest).trim_start();
    }
    let currency = ["€", "EUR"].into_iter().find(|currency| rest.starts_with(currency));
    rest = rest[currency.map_or(0, str::len)..].trim_start();
    let sign = if rest.starts_with(['-', '−', '–']) { -1.0 } else { 1.0 };
    rest = rest.strip_prefix(['-', '−', '–', '+']).unwrap_or(rest);

    let (body, mut rest) = rest.split_at(body_length(rest));
    let has_dash = rest.starts_with([',', '.']) && rest[1..].starts_with(['-', '–', '—']);
    let dash_mark = if has_dash { rest.chars().next() } else { None };
    if has_dash {
        rest = rest[1..].trim_start_matches(['-', '–', '—']);
    }
    let (exponent, rest) = exponent(rest);
    // Scaling the text, not the float, keeps 1,1E+2 exactly 110.
    let value = |digits: &str| {
        format!("{digits}e{}", exponent.unwrap_or(0))
            .parse::<f64>()
            .ok()
            .filter(|value| value.is_finite())
            .map(|value| sign * value)
    };

    let marks: Vec<char> = body.chars().filter(|c| matches!(c, '.' | ',')).collect();
    let with_decimal = |mark: char| value(&plain_digits(body, mark)?);
    let other = |mark: char| if mark == '.' { ',' } else { '.' };
    let reading = match (&marks[..], dash_mark) {
        (_, Some(mark)) if marks.contains(&mark) => return None,
        (_, Some(mark)) => ParsedNumber::One(with_decimal(mark)?, Some(mark)),
        ([], _) => ParsedNumber::One(with_decimal(',')?, None),
        ([.., last], _) => {
            let as_grouped = if exponent.is_none() { with_decimal(other(*last)) } else { None };
            match (with_decimal(*last), as_grouped) {
                (Some(as_decimal), Some(as_grouped)) => {
                    ParsedNumber::Two { mark: *last, as_decimal, as_grouped }
                }
                (Some(value), None) => ParsedNumber::One(value, Some(*last)),
                (None, Some(value)) => ParsedNumber::One(value, Some(other(*last))),
                (None, None) => return None,
            }
        }
    };
    let suffix = rest.trim();
    Some(Typed { reading, suffix: if suffix.is_empty() { currency.unwrap_or("") } else { suffix } })
}

/// Up to the last digit of the run of digits and separators that the text starts with.
fn body_length(text: &str) -> usize {
    let mut end = 0;
    for (index, character) in text.char_indices() {
        match character {
            '0'..='9' => end = index + 1,
            '.' | ',' | ' ' | '\'' | '’' if index == end => {}
            _ => break,
        }
    }
    end
}

fn exponent(text: &str) -> (Option<i32>, &str) {
    let Some(signed) = text.strip_prefix(['e', 'E']) else { return (None, text) };
    let digits = signed.strip_prefix(['+', '-']).unwrap_or(signed);
    let rest = digits.trim_start_matches(|c: char| c.is_ascii_digit());
    signed[..signed.len() - rest.len()]
        .parse()
        .map_or((None, text), |exponent| (Some(exponent), rest))
}

/// The number in Rust's spelling, if the text is well-formed with this decimal mark.
fn plain_digits(body: &str, decimal_mark: char) -> Option<String> {
    let (whole, fraction) = body.split_once(decimal_mark).unwrap_or((body, ""));
    let is_digits = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit());
    let separator = whole.chars().find(|c| !c.is_ascii_digit());
    let groups: Vec<&str> =
        separator.map_or(vec![whole], |separator| whole.split(separator).collect());
    let is_grouped_well = groups.len() == 1
        || (1..=3).contains(&groups[0].len())
            && !groups[0].starts_with('0')
            && groups[1..].iter().all(|group| group.len() == 3);
    let is_well_formed =
        is_grouped_well && groups.iter().all(|group| is_digits(group)) && is_digits(fraction);
    (is_well_formed && !body.is_empty()).then(|| format!("0{}.{fraction}0", groups.concat()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_what_people_type() {
        let cases = [
            ("1.234,5", 1234.5, ""),
            ("1,234.5", 1234.5, ""),
            ("6.000,- €", 6000.0, "€"),
            ("70 %", 70.0, "%"),
            ("0,115 €/kWh", 0.115, "€/kWh"),
            ("1.204.300", 1204300.0, ""),
            ("12 500 kWh", 12500.0, "kWh"),
            ("1'250.50", 1250.5, ""),
            ("−3,5", -3.5, ""),
            ("€ 12,50", 12.5, "€"),
            ("ca. 150 m²", 150.0, "m²"),
            ("2,7E+03", 2700.0, ""),
            (",5", 0.5, ""),
            ("1234.567", 1234.567, ""),
            ("12 EUR", 12.0, "EUR"),
        ];
        for (text, expected, suffix) in cases {
            let typed = parse(text).unwrap();
            assert!(
                matches!(typed.reading, ParsedNumber::One(value, _) if value == expected),
                "{text}: {typed:?}"
            );
            assert_eq!(typed.suffix, suffix, "{text}");
        }
    }

    #[test]
    fn keeps_both_readings_of_three_digits_after_one_mark() {
        assert_eq!(
            parse("2.700 m³").unwrap().reading,
            ParsedNumber::Two { mark: '.', as_decimal: 2.7, as_grouped: 2700.0 }
        );
    }

    #[test]
    fn refuses_what_is_no_number() {
        for text in [
            "",
            "viel",
            "1.2.3",
            "1,23,456",
            "12 34",
            "1.234,5,6",
            "1e999",
            "NaN",
            "inf",
            "-",
            "1,5,-",
        ] {
            assert_eq!(parse(text), None, "{text}");
        }
    }
}
