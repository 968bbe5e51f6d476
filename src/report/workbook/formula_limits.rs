//! What Excel allows in one formula, after Microsoft's "Excel specifications and limits".
//!
//! LibreOffice is more lenient, but Excel calls a workbook damaged for one formula that goes
//! beyond.

const MOST_CHARACTERS: usize = 8192;
const DEEPEST_NESTING: usize = 64;
const MOST_ARGUMENTS: usize = 255;
const LONGEST_LITERAL: usize = 255;

/// `formula` is without its equals sign.
pub fn fits(formula: &str) -> bool {
    // Nearly all formulas are too short to break any limit.
    if formula.len() <= LONGEST_LITERAL {
        return true;
    }
    let shape = Shape::of(formula);
    formula.encode_utf16().count() < MOST_CHARACTERS
        && shape.nesting <= DEEPEST_NESTING
        && shape.arguments <= MOST_ARGUMENTS
        && shape.literal <= LONGEST_LITERAL
}

/// The largest of each that a formula holds.
#[derive(Default)]
struct Shape {
    /// Plain brackets count too, which errs on the safe side.
    nesting: usize,
    arguments: usize,
    literal: usize,
}

impl Shape {
    fn of(formula: &str) -> Self {
        let mut shape = Self::default();
        let mut arguments_of_open_calls: Vec<usize> = Vec::new();
        let mut is_in_literal = false;
        let mut literal = 0;
        for character in formula.chars() {
            match character {
                // A doubled quote ends the literal and opens it again, so its count goes on.
                '"' => {
                    is_in_literal = !is_in_literal;
                    literal += usize::from(is_in_literal && literal > 0);
                }
                _ if is_in_literal => literal += character.len_utf16(),
                '(' => arguments_of_open_calls.push(1),
                ')' => _ = arguments_of_open_calls.pop(),
                ',' => arguments_of_open_calls.last_mut().map_or((), |count| *count += 1),
                _ => {}
            }
            shape.nesting = shape.nesting.max(arguments_of_open_calls.len());
            shape.arguments = shape.arguments.max(*arguments_of_open_calls.last().unwrap_or(&0));
            shape.literal = shape.literal.max(literal);
            if !is_in_literal && character != '"' {
                literal = 0;
            }
        }
        shape
    }
}

#[cfg(test)]
mod tests {
    use super::fits;

    #[test]
    fn each_limit_admits_its_last_value_and_no_more() {
        let nested = |depth| format!("{}1{}", "IF(A1,2,".repeat(depth), ")".repeat(depth));
        let arguments = |count| format!("MIN({})", vec!["MAX(1,2)"; count].join(","));
        let literal = |length: usize| format!("\"a\"\"{}\"&\"(,\"", "ä".repeat(length - 2));
        let long = |length: usize| format!("{}1", "1+".repeat(length / 2 - 1));
        assert!(fits(&nested(64)) && !fits(&nested(65)));
        assert!(fits(&arguments(255)) && !fits(&arguments(256)));
        assert!(fits(&literal(255)) && !fits(&literal(256)));
        assert!(fits(&long(8192)) && !fits(&long(8194)));
    }
}
