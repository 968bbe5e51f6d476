//! The result of a legal test, or why there is none.

use crate::german;
use crate::model::field::Field;

/// The result of a legal test, or why there is none.
#[derive(Debug)]
pub enum Check<T> {
    Done(T),
    /// These columns are missing.
    NotChecked(Vec<&'static Field>),
    NotApplicable(&'static str),
}

impl<T> Check<T> {
    /// "Not checked" if any of these columns is lacking.
    pub(in crate::cost) fn lacking(
        columns: impl IntoIterator<Item = (&'static Field, bool)>,
    ) -> Option<Self> {
        let lacking: Vec<_> =
            columns.into_iter().filter_map(|(field, lacks)| lacks.then_some(field)).collect();
        (!lacking.is_empty()).then_some(Self::NotChecked(lacking))
    }

    pub(in crate::cost) fn and_then<V>(&self, next: impl FnOnce(&T) -> Check<V>) -> Check<V> {
        match self {
            Self::Done(result) => next(result),
            Self::NotChecked(fields) => Check::NotChecked(fields.clone()),
            Self::NotApplicable(reason) => Check::NotApplicable(reason),
        }
    }

    pub(in crate::cost) fn into_map<V>(self, convert: impl FnOnce(T) -> V) -> Check<V> {
        match self {
            Self::Done(result) => Check::Done(convert(result)),
            Self::NotChecked(fields) => Check::NotChecked(fields),
            Self::NotApplicable(reason) => Check::NotApplicable(reason),
        }
    }

    pub(in crate::cost) fn map<V>(&self, convert: impl FnOnce(&T) -> V) -> Check<V> {
        self.and_then(|result| Check::Done(convert(result)))
    }

    pub fn is_unchecked(&self) -> bool {
        matches!(self, Self::NotChecked(_))
    }

    pub fn done(&self) -> Option<&T> {
        if let Self::Done(result) = self { Some(result) } else { None }
    }

    pub fn reason(&self) -> Option<String> {
        match self {
            Self::Done(_) => None,
            Self::NotChecked(fields) => Some(format!(
                "nicht geprüft: es fehlt {}",
                german::list(fields.iter().map(|field| field.header()), "und")
            )),
            Self::NotApplicable(reason) => Some(format!("entfällt: {reason}")),
        }
    }
}
