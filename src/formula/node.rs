//! The recorded form of a formula, and how it prints.

use std::fmt::Write;

use super::table::Table;
use super::value::Value;

/// What a cell shows when its figure does not exist.
pub const NO_VALUE: &str = "–";

#[derive(Clone, Copy, Debug)]
pub struct Address {
    pub table: &'static Table,
    pub row: u32,
    pub column: u16,
}

#[derive(Clone, Copy, Debug)]
pub struct Area {
    pub first: Address,
    pub last: Address,
}

#[derive(Clone, Debug)]
pub enum Node {
    Number(f64),
    Text(String),
    Cell(Address),
    Area(Area),
    /// How many columns an area spans. Only the printer knows: unused columns are left out.
    Width(Area),
    Binary(Operator, Box<[Node; 2]>),
    Call(Function, Vec<Node>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
    Join,
    Equal,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
}

/// Only functions that Excel 2016 and LibreOffice both know, and that need no array entry.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Function {
    And,
    Average,
    CountIf,
    If,
    IfError,
    Index,
    IsNumber,
    Match,
    Max,
    Min,
    Mod,
    Rank,
    Round,
    RoundUp,
    Sum,
    SumIf,
    SumProduct,
    VLookup,
}

/// A call that picks one cell of an area.
pub enum Lookup {
    /// The last cell of the last row whose first cell does not exceed the key.
    ByKey { key: Address, table: Area },
    /// Counted from 1.
    ByPosition { position: Address, list: Area },
}

/// How one reader of formulas spells the leaves.
pub trait Notation {
    /// People read German function names and spaced operators; files hold the English ones.
    const FOR_PEOPLE: bool;

    fn number(&self, out: &mut String, value: f64);
    fn cell(&self, out: &mut String, address: Address);
    fn area(&self, out: &mut String, area: Area);
    fn width(&self, out: &mut String, area: Area);

    /// The cell that a lookup ends at, for a reader who wants that in place of the call.
    fn found(&self, _lookup: Lookup) -> Option<Address> {
        None
    }
}

impl Node {
    pub fn print<N: Notation>(&self, out: &mut String, notation: &N) {
        if let Some(address) = self.as_lookup().and_then(|lookup| notation.found(lookup)) {
            return notation.cell(out, address);
        }
        match self {
            Self::Number(value) => notation.number(out, *value),
            Self::Text(text) => _ = write!(out, "\"{}\"", text.replace('"', "\"\"")),
            Self::Cell(address) => notation.cell(out, *address),
            Self::Area(area) => notation.area(out, *area),
            Self::Width(area) => notation.width(out, *area),
            Self::Binary(operator, operands) => {
                let [left, right] = &**operands;
                // Excel and mathematics disagree about a^b^c.
                let is_power = matches!(operator, Operator::Power);
                left.print_binding(out, notation, operator.precedence() + u8::from(is_power));
                out.push_str(operator.symbol(N::FOR_PEOPLE));
                right.print_binding(out, notation, operator.precedence() + 1);
            }
            Self::Call(function, arguments) => {
                out.push_str(function.name(N::FOR_PEOPLE));
                out.push('(');
                for (index, argument) in arguments.iter().enumerate() {
                    if index > 0 {
                        out.push_str(if N::FOR_PEOPLE { "; " } else { "," });
                    }
                    argument.print(out, notation);
                }
                out.push(')');
            }
        }
    }

    /// Without the guard that a ledger puts around a formula that may find no figure.
    pub fn unguarded(&self) -> &Self {
        match self {
            Self::Call(Function::IfError, arguments) => &arguments[0],
            other => other,
        }
    }

    /// Calls `visit` for each cell or area that the formula reads.
    pub fn visit_references(&self, visit: &mut impl FnMut(Area)) {
        match self {
            Self::Number(_) | Self::Text(_) | Self::Width(_) => {}
            Self::Cell(address) => visit(Area { first: *address, last: *address }),
            Self::Area(area) => visit(*area),
            Self::Binary(_, nodes) => {
                for node in nodes.iter() {
                    node.visit_references(visit);
                }
            }
            Self::Call(_, nodes) => {
                for node in nodes {
                    node.visit_references(visit);
                }
            }
        }
    }

    /// True for a comparison, whose result a spreadsheet holds as TRUE or FALSE.
    pub(super) fn is_comparison(&self) -> bool {
        matches!(self, Self::Binary(operator, _) if operator.precedence() < Operator::Join.precedence())
    }

    pub(super) fn binary(operator: Operator, left: Self, right: Self) -> Self {
        Self::Binary(operator, Box::new([left, right]))
    }

    fn as_lookup(&self) -> Option<Lookup> {
        let Self::Call(function, arguments) = self else { return None };
        match (function, arguments.as_slice()) {
            (Function::VLookup, &[Self::Cell(key), Self::Area(table), _]) => {
                Some(Lookup::ByKey { key, table })
            }
            (Function::Index, &[Self::Area(list), Self::Cell(position)]) => {
                Some(Lookup::ByPosition { position, list })
            }
            _ => None,
        }
    }

    fn print_binding(&self, out: &mut String, notation: &impl Notation, at_least: u8) {
        let loose = match self {
            Self::Binary(operator, _) => operator.precedence() < at_least,
            // Excel reads -2^2 as 4.
            Self::Number(value) => *value < 0.0,
            _ => false,
        };
        out.push_str(if loose { "(" } else { "" });
        self.print(out, notation);
        out.push_str(if loose { ")" } else { "" });
    }
}

impl Operator {
    fn precedence(self) -> u8 {
        match self {
            Self::Power => 5,
            Self::Multiply | Self::Divide => 4,
            Self::Add | Self::Subtract => 3,
            Self::Join => 2,
            _ => 1,
        }
    }

    pub(super) fn symbol(self, for_people: bool) -> &'static str {
        let (excel, spaced) = match self {
            Self::Add => ("+", " + "),
            Self::Subtract => ("-", " − "),
            Self::Multiply => ("*", " × "),
            Self::Divide => ("/", " / "),
            Self::Power => ("^", "^"),
            Self::Join => ("&", " & "),
            Self::Equal => ("=", " = "),
            Self::Less => ("<", " < "),
            Self::LessOrEqual => ("<=", " ≤ "),
            Self::Greater => (">", " > "),
            Self::GreaterOrEqual => (">=", " ≥ "),
        };
        if for_people { spaced } else { excel }
    }

    pub(super) fn apply(self, left: Value, right: Value) -> Value {
        left.combine(right, |left, right| match self {
            Self::Add => left + right,
            Self::Subtract => left - right,
            Self::Multiply => left * right,
            Self::Divide => left / right,
            Self::Power => left.powf(right),
            Self::Equal => f64::from(left == right),
            Self::Less => f64::from(left < right),
            Self::LessOrEqual => f64::from(left <= right),
            Self::Greater => f64::from(left > right),
            Self::GreaterOrEqual => f64::from(left >= right),
            Self::Join => unreachable!("only a formula's text joins words"),
        })
    }
}

impl Function {
    fn name(self, for_people: bool) -> &'static str {
        let (english, german) = match self {
            Self::And => ("AND", "UND"),
            Self::Average => ("AVERAGE", "MITTELWERT"),
            Self::CountIf => ("COUNTIF", "ZÄHLENWENN"),
            Self::If => ("IF", "WENN"),
            Self::IfError => ("IFERROR", "WENNFEHLER"),
            Self::Index => ("INDEX", "INDEX"),
            Self::IsNumber => ("ISNUMBER", "ISTZAHL"),
            Self::Match => ("MATCH", "VERGLEICH"),
            Self::Max => ("MAX", "MAX"),
            Self::Min => ("MIN", "MIN"),
            Self::Mod => ("MOD", "REST"),
            Self::Rank => ("RANK", "RANG"),
            Self::Round => ("ROUND", "RUNDEN"),
            Self::RoundUp => ("ROUNDUP", "AUFRUNDEN"),
            Self::Sum => ("SUM", "SUMME"),
            Self::SumIf => ("SUMIF", "SUMMEWENN"),
            Self::SumProduct => ("SUMPRODUCT", "SUMMENPRODUKT"),
            Self::VLookup => ("VLOOKUP", "SVERWEIS"),
        };
        if for_people { german } else { english }
    }
}
