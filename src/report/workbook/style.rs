//! How cells look. Given, assumed, computed and fixed cells each have their own look.

use std::collections::HashMap;

use rust_xlsxwriter::{Color, Format, FormatAlign, FormatUnderline, Note, Worksheet};

use crate::formula::{NumberStyle, Origin};

pub const ACCENT: Color = Color::RGB(0x1D3F66);
pub const SECOND_ACCENT: Color = Color::RGB(0xE0A030);
pub const MUTED: Color = Color::RGB(0x6B7785);
pub const ALARM: Color = Color::RGB(0xB3261E);

/// The height of a line of text, in points.
pub const LINE: u32 = 15;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Look {
    Given,
    Assumed,
    Computed,
    Fixed,
}

#[derive(Default)]
pub struct Styles(HashMap<(Look, NumberStyle), Format>);

impl Look {
    pub fn of(origin: &Origin) -> Self {
        match origin {
            Origin::Given => Self::Given,
            Origin::Assumed => Self::Assumed,
            Origin::Fixed => Self::Fixed,
            Origin::Computed(_) | Origin::Caption => Self::Computed,
        }
    }
}

impl Styles {
    pub fn cell(&mut self, look: Look, style: NumberStyle) -> &Format {
        self.0.entry((look, style)).or_insert_with(|| {
            let format = match style {
                NumberStyle::Words(_) => Format::new().set_align(FormatAlign::Left).set_indent(1),
                NumberStyle::Paragraph(_) => paragraph().set_indent(1),
                NumberStyle::Plain => Format::new().set_align(FormatAlign::Right),
                NumberStyle::Percent => {
                    Format::new().set_align(FormatAlign::Right).set_num_format("0.0%")
                }
                NumberStyle::Decimals(0) => {
                    Format::new().set_align(FormatAlign::Right).set_num_format("#,##0")
                }
                NumberStyle::Decimals(count) => Format::new()
                    .set_align(FormatAlign::Right)
                    .set_num_format(format!("#,##0.{}", "0".repeat(count.into()))),
            };
            match look {
                Look::Given => format.set_background_color(0xDDEBF7).set_font_color(0x0B3A8C),
                Look::Assumed => format.set_background_color(0xFFF2CC),
                Look::Computed => format,
                Look::Fixed => format.set_background_color(0xEDEDED).set_italic(),
            }
        })
    }
}

pub fn header() -> Format {
    Format::new()
        .set_bold()
        .set_font_color(Color::White)
        .set_background_color(ACCENT)
        .set_text_wrap()
        .set_align(FormatAlign::Top)
}

/// Stands where the column's cells do.
pub fn header_over(style: NumberStyle) -> Format {
    match style {
        NumberStyle::Words(_) | NumberStyle::Paragraph(_) => {
            header().set_align(FormatAlign::Left).set_indent(1)
        }
        _ => header().set_align(FormatAlign::Right),
    }
}

/// The height of a row for a wrapped text, in a cell that is `width` characters wide.
pub fn height_of(text: &str, width: usize) -> u32 {
    // Excel allows no higher row.
    const HIGHEST_ROW: u32 = 409;
    (LINE * text.chars().count().div_ceil(width) as u32).min(HIGHEST_ROW)
}

pub fn title() -> Format {
    Format::new().set_bold().set_font_size(16).set_font_color(ACCENT)
}

pub fn subtitle() -> Format {
    Format::new().set_bold().set_font_size(12).set_font_color(ACCENT)
}

pub fn remark() -> Format {
    Format::new().set_font_color(MUTED)
}

pub fn paragraph() -> Format {
    Format::new().set_text_wrap().set_align(FormatAlign::Top)
}

pub fn link() -> Format {
    Format::new().set_font_color(0x0563C1).set_underline(FormatUnderline::Single)
}

pub fn note(text: &str) -> Note {
    Note::new(text)
        .add_author_prefix(false)
        .set_width(280)
        .set_height(34 + 18 * (text.len() as u32 / 42))
}

/// A4 across, with the sheet's name and the page number at the foot.
pub fn set_up_printing(sheet: &mut Worksheet, pages_wide: u16) {
    const A4: u8 = 9;
    sheet
        .set_paper_size(A4)
        .set_landscape()
        .set_print_fit_to_pages(pages_wide, 0)
        .set_footer("&L&A&RSeite &P von &N");
}
