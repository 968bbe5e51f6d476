//! Sourced figures and the curves through them.

use super::conversion::zero;
use crate::cost::tables::shared::figure;
use crate::formula::unit::{Factor, Unit};
use crate::formula::{Cell, Expr, Ledger, Operand, Row, Series};
use crate::model::assumption::Source;
use crate::model::catalogue::{Figure, Points};
use crate::model::setup::Setup;

pub enum Curve<U> {
    Flat(Cell<U>),
    Steps {
        sizes: Series<Factor>,
        values: Series<U>,
    },
    Lines {
        sizes: Series<Factor>,
        slopes: Series<U>,
        intercepts: Series<U>,
    },
    /// size × a × size^b
    PowerLaw(Cell<U>, Cell<Factor>),
}

/// How a curve runs between its points and past the last. Below the first it keeps that value.
#[derive(Clone, Copy, PartialEq)]
pub enum CurveShape {
    Hold,
    /// With the slope of the last stretch.
    Extend,
    Steps,
}

impl<U: Unit> Curve<U> {
    /// The curve's description names the unit of its size.
    pub fn at<S>(&self, size: Cell<S>) -> Expr<U> {
        self.at_formula(size.read_as::<Factor>().expr())
    }

    pub fn at_formula(&self, size: Expr<Factor>) -> Expr<U> {
        match self {
            Self::Flat(value) => value.expr(),
            Self::Steps { sizes, values } => sizes.look_up(size, values),
            Self::Lines { sizes, slopes, intercepts } => {
                sizes.look_up(size.clone(), intercepts) + sizes.look_up(size.clone(), slopes) * size
            }
            Self::PowerLaw(scale, exponent) => *scale * size.clone() * size.power(*exponent),
        }
    }
}

/// Writes figures into their table.
#[derive(Clone, Copy)]
pub struct Figures<'a, 'l> {
    pub setup: &'a Setup,
    pub ledger: &'l Ledger,
}

impl<'a, 'l> Figures<'a, 'l> {
    pub fn single<U: Unit>(self, name: &str, unit: &str, value: f64, source: &Source) -> Cell<U> {
        self.row(name, unit, source).input(figure::VALUE.holding(), value, source.is_input())
    }

    pub fn curve<U: Unit>(
        self,
        name: &str,
        unit: &str,
        points: &Points,
        source: &Source,
        beyond: CurveShape,
    ) -> Curve<U> {
        let pairs = match points {
            Points::Flat(value) => return Curve::Flat(self.single(name, unit, *value, source)),
            Points::Pairs(pairs) => pairs,
        };
        // A lookup fails below its first key, so every curve starts at 0.
        let start = (pairs[0].0 > 0.0).then(|| self.row(name, unit, source));
        let mut rows = self.points(name, unit, pairs, source);
        if let Some(row) = start {
            let value = row.calc(figure::VALUE.holding(), rows[0].2);
            rows.insert(0, (row, row.fixed(figure::SIZE, 0.0), value));
        }
        let sizes = Series::of(&rows.iter().map(|(_, size, _)| *size).collect::<Vec<_>>());
        if beyond == CurveShape::Steps {
            let values = Series::of(&rows.iter().map(|(.., value)| *value).collect::<Vec<_>>());
            return Curve::Steps { sizes, values };
        }
        let mut slopes = Vec::<Cell<U>>::new();
        let mut intercepts = Vec::new();
        for (index, &(row, size, value)) in rows.iter().enumerate() {
            let slope = match (rows.get(index + 1), slopes.last()) {
                (Some(&(_, next_size, next_value)), _) => (next_value - value) / (next_size - size),
                (None, Some(last)) if beyond == CurveShape::Extend => last.not_negative(),
                (None, _) => zero().expr(),
            };
            let slope = row.calc(figure::SLOPE.holding(), slope);
            slopes.push(slope);
            intercepts.push(row.calc(figure::INTERCEPT.holding(), value - slope * size));
        }
        Curve::Lines { sizes, slopes: Series::of(&slopes), intercepts: Series::of(&intercepts) }
    }

    /// One of the catalogue's figures, in the version that the method's law has.
    pub fn named<U: Unit>(self, key: &str, beyond: CurveShape) -> Curve<U> {
        let Figure { name, unit, points, steps, source, earlier } = self.definition(key);
        let is_early = self.setup.law_date() <= self.setup.catalogue.law.new_boilers_after;
        let (points, source) = match earlier {
            Some(old) if is_early => (&old.points, &old.source),
            _ => (points, source),
        };
        self.curve(name, unit, points, source, if *steps { CurveShape::Steps } else { beyond })
    }

    /// The values of a figure that is read by position.
    pub fn list<U: Unit>(self, key: &str) -> Vec<Cell<U>> {
        let Figure { name, unit, points, source, .. } = self.definition(key);
        match points {
            Points::Flat(value) => vec![self.single(name, unit, *value, source)],
            Points::Pairs(pairs) => {
                self.points(name, unit, pairs, source).into_iter().map(|point| point.2).collect()
            }
        }
    }

    pub fn definition(self, key: &str) -> &'a Figure {
        &self.setup.catalogue.figures[key]
    }

    fn points<U: Unit>(
        self,
        name: &str,
        unit: &str,
        pairs: &[(f64, f64)],
        source: &Source,
    ) -> Vec<(Row<'l>, Cell<Factor>, Cell<U>)> {
        let point = |&(size, value)| {
            let row = self.row(name, unit, source);
            let given = source.is_input();
            let size = row.input(figure::SIZE, size, given);
            (row, size, row.input(figure::VALUE.holding(), value, given))
        };
        pairs.iter().map(point).collect()
    }

    fn row(self, name: &str, unit: &str, source: &Source) -> Row<'l> {
        let row = self.ledger.row(&figure::TABLE);
        let (source, date) = self.setup.catalogue.cite(source);
        row.caption(figure::NAME, name);
        row.caption(figure::UNIT, unit);
        row.caption(figure::SOURCE, source);
        row.caption(figure::DATE, date);
        row
    }
}
