//! A cell's style, as far as it bears on what the cell means.

use std::collections::HashMap;

use crate::read::shown::format::number_format::NumberFormat;
use crate::read::shown::tab::{Budget, Tab, TooLarge};

#[derive(Clone, Default)]
pub struct Style {
    pub format: Option<NumberFormat>,
    pub is_struck: bool,
}

/// The three lists in which every Excel format keeps its styles.
#[derive(Default)]
pub struct StyleLists {
    /// The user's own codes, by id.
    pub formats: HashMap<u32, String>,
    pub struck_fonts: Vec<bool>,
    /// For each style, its font and the id of its format.
    pub styles: Vec<(u32, u32)>,
}

/// By a cell's style number; only those that matter.
#[derive(Default)]
pub struct Styles(HashMap<u32, Style>);

impl StyleLists {
    pub fn resolve(self) -> Styles {
        let mut styles = HashMap::new();
        for (number, (font, format)) in (0..).zip(self.styles) {
            let code = self.formats.get(&format).map(String::as_str).or(built_in_format(format));
            let style = Style {
                format: code.and_then(NumberFormat::parse),
                is_struck: self.struck_fonts.get(font as usize) == Some(&true),
            };
            if style.format.is_some() || style.is_struck {
                styles.insert(number, style);
            }
        }
        Styles(styles)
    }
}

/// Those that add something. The built-in currency is the viewer's, so it says nothing.
fn built_in_format(id: u32) -> Option<&'static str> {
    match id {
        2 => Some("0.00"),
        9 => Some("0%"),
        10 => Some("0.00%"),
        _ => None,
    }
}

impl Styles {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// `cell` is row and column. The tab must be sorted.
    pub fn apply(
        &self,
        number: u32,
        tab: &mut Tab,
        cell: (u32, u32),
        budget: &mut Budget,
    ) -> Result<(), TooLarge> {
        let Some(style) = self.0.get(&number) else { return Ok(()) };
        if style.is_struck {
            tab.strike(cell);
        }
        match &style.format {
            Some(format) => tab.reformat(cell, budget, |stored| format.show(stored)),
            None => Ok(()),
        }
    }
}
