//! What calamine does not report of Excel's formats: number formats, struck-through text, and
//! hidden rows and columns. Each is laid over a tab whose values have been read.

mod binary;
mod style;
mod xls;
mod xlsb;
mod xlsx;

pub use style::Style;
pub use xls::Xls;
pub use xlsb::Xlsb;
pub use xlsx::Xlsx;
