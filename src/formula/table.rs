//! What a table of the calculation looks like: its sheet, and its typed columns.

use std::marker::PhantomData;

#[derive(Debug)]
pub struct Table {
    /// Position among all tables; ledgers keep their rows in this order.
    pub index: usize,
    pub sheet: &'static str,
    pub purpose: &'static str,
    pub headings: &'static [Heading],
}

impl Table {
    /// Every column of a year has the last heading.
    pub fn heading(&self, column: u16) -> &'static Heading {
        &self.headings[usize::from(column).min(self.headings.len() - 1)]
    }

    /// Which year a column stands for, counted from 0.
    pub fn year_of(&self, column: u16) -> Option<usize> {
        let last = self.headings.len() - 1;
        let repeats = self.headings[last].role == ColumnRole::EachYear;
        if repeats { usize::from(column).checked_sub(last) } else { None }
    }
}

#[derive(Debug)]
pub struct Heading {
    pub title: &'static str,
    pub unit: &'static str,
    pub style: NumberStyle,
    pub note: &'static str,
    pub role: ColumnRole,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ColumnRole {
    Ordinary,
    /// The building's number.
    Serial,
    /// It only serves a formula, and is hidden.
    Helper,
    /// It is the last one, and repeats once for each year.
    EachYear,
    /// Where the row's figures come from, and of which date.
    Source,
    SourceDate,
}

impl Heading {
    pub fn holds_words(&self) -> bool {
        matches!(self.style, NumberStyle::Words(_) | NumberStyle::Paragraph(_))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum NumberStyle {
    /// Words, in a column of this many characters.
    Words(u8),
    /// Whole sentences, wrapped in a column of this many characters.
    Paragraph(u8),
    Decimals(u8),
    Percent,
    /// No grouping and as many decimals as needed: years, counts and mixed columns.
    Plain,
}

#[derive(Clone, Copy, Debug)]
pub struct Column<U> {
    pub table: &'static Table,
    pub index: u16,
    unit: PhantomData<U>,
}

impl<U> Column<U> {
    pub const fn new(table: &'static Table, index: u16) -> Self {
        Self { table, index, unit: PhantomData }
    }

    /// The column `years` to the right of a year column.
    pub fn plus(self, years: usize) -> Self {
        Self::new(self.table, self.index + years as u16)
    }

    /// For columns whose rows differ in unit and name it in a cell of their own.
    pub fn holding<V>(self) -> Column<V> {
        Column::new(self.table, self.index)
    }
}

/// Declares tables, each as a module with `TABLE` and one constant per column, and lists them
/// in `ALL`. `$first` is the index of the first. A column is declared by its unit type, title,
/// unit in words, style, note and, unless it is an ordinary one, its [`ColumnRole`].
macro_rules! tables {
    ($first:expr; $($module:ident $sheet:literal $purpose:literal {
        $($column:ident: $unit:ty, $title:expr, $shown_unit:literal, $style:expr, $note:literal
            $(, $role:ident)?;)*
    })*) => {
        #[allow(non_camel_case_types)]
        enum TableIndex { $($module),* }

        pub static ALL: [&$crate::formula::Table; [$($sheet),*].len()] = [$(&$module::TABLE),*];

        $(pub mod $module {
            use $crate::formula::{NumberStyle::*, unit::*, *};

            #[allow(non_camel_case_types, clippy::upper_case_acronyms)]
            enum Index { $($column),* }

            pub static TABLE: Table = Table {
                index: $first + super::TableIndex::$module as usize,
                sheet: $sheet,
                purpose: $purpose,
                headings: &[$(
                    Heading {
                        title: $title,
                        unit: $shown_unit,
                        style: $style,
                        note: $note,
                        // The role that is named, or else the ordinary one.
                        role: [$(ColumnRole::$role,)? ColumnRole::Ordinary][0],
                    }
                ),*],
            };
            $(pub const $column: Column<$unit> = Column::new(&TABLE, Index::$column as u16);)*
        })*
    };
}
pub(crate) use tables;
