//! The fields of a record in Excel's binary formats. Beyond its end, a record reads as zeros.

#[derive(Clone, Copy)]
pub struct Fields<'a>(pub &'a [u8]);

/// In a font's flags, in both formats.
pub const STRUCK: u32 = 0x08;

impl Fields<'_> {
    /// A little-endian number of up to four bytes.
    pub fn number(self, start: usize, length: usize) -> u32 {
        self.0.iter().skip(start).take(length).rfold(0, |sum, byte| sum << 8 | u32::from(*byte))
    }

    /// `count` characters of `width` bytes each: UTF-16, or only its low bytes.
    pub fn text(self, start: usize, count: u32, width: usize) -> String {
        let characters =
            self.0.get(start..).unwrap_or_default().chunks_exact(width).take(count as usize);
        let units: Vec<u16> =
            characters.map(|bytes| Fields(bytes).number(0, width) as u16).collect();
        String::from_utf16_lossy(&units)
    }
}
