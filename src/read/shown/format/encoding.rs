//! Bytes to text, for files that do not say their encoding.

use std::borrow::Cow;

use encoding_rs::{Encoding, MACINTOSH, UTF_16BE, UTF_16LE, WINDOWS_1252};
use yore::code_pages::CP850;

/// Enough letters to tell the code pages apart, however long the file is.
const SAMPLE_LETTERS: usize = 2000;
/// HTML must declare its encoding this early.
const DECLARATION_BYTES: usize = 1024;

pub fn decode(bytes: &[u8]) -> Cow<'_, str> {
    let start = &bytes[..bytes.len().min(1000)];
    // In UTF-16, every second byte of Latin text is zero.
    let is_mostly_zero = |offset: usize| {
        start.iter().skip(offset).step_by(2).filter(|byte| **byte == 0).count() > start.len() / 4
    };
    match Encoding::for_bom(bytes) {
        Some((encoding, _)) => encoding.decode(bytes).0,
        None if is_mostly_zero(1) => UTF_16LE.decode(bytes).0,
        None if is_mostly_zero(0) => UTF_16BE.decode(bytes).0,
        None => str::from_utf8(bytes).map_or_else(|_| decode_legacy(bytes).into(), Cow::Borrowed),
    }
}

/// HTML and XML may name a code page. Exporters often name one and write UTF-8, so that comes
/// first.
pub fn decode_markup(bytes: &[u8]) -> Cow<'_, str> {
    let start =
        String::from_utf8_lossy(&bytes[..bytes.len().min(DECLARATION_BYTES)]).to_lowercase();
    let declared = ["charset=", "encoding="].iter().find_map(|key| {
        let label = start.split_once(key)?.1.trim_start_matches(['"', '\'']);
        Encoding::for_label(label.split(['"', '\'', '>', ';', ' ']).next()?.as_bytes())
    });
    match declared.filter(|encoding| encoding.is_single_byte() && str::from_utf8(bytes).is_err()) {
        Some(encoding) => encoding.decode(bytes).0,
        None => decode(bytes),
    }
}

/// One of Excel's three code pages, or UTF-8 with a few bytes of Windows' pasted in.
fn decode_legacy(bytes: &[u8]) -> String {
    let stray: usize = bytes.utf8_chunks().map(|chunk| chunk.invalid().len()).sum();
    let sound =
        bytes.utf8_chunks().flat_map(|chunk| chunk.valid().chars()).filter(|c| !c.is_ascii());
    if sound.count() >= stray {
        let mended = bytes.utf8_chunks().flat_map(|chunk| {
            [chunk.valid().into(), WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0]
        });
        return mended.collect();
    }
    let all_bytes: Vec<u8> = (0..=u8::MAX).collect();
    let of = |encoding: &'static Encoding| encoding.decode_without_bom_handling(&all_bytes).0;
    // Among equals the last wins, and Windows is by far the most common.
    let code_pages = [of(MACINTOSH), CP850.decode(&all_bytes), of(WINDOWS_1252)];
    let tables = code_pages.map(|characters| characters.chars().collect::<Vec<char>>());
    let likeliest =
        tables.iter().max_by_key(|table| likelihood(bytes, table)).expect("there are three");
    bytes.iter().map(|byte| likeliest[usize::from(*byte)]).collect()
}

/// How much the text looks like a German list in this code page.
fn likelihood(bytes: &[u8], table: &[char]) -> usize {
    let at = |index: usize| bytes.get(index).map_or(' ', |byte| table[usize::from(*byte)]);
    let beyond_ascii = (0..bytes.len()).filter(|index| !bytes[*index].is_ascii());
    beyond_ascii
        .take(SAMPLE_LETTERS)
        .map(|index| fit(at(index.wrapping_sub(1)), at(index), at(index + 1)))
        .sum()
}

/// 2 for a German sign where German has it, 1 for what a foreign name or a quotation may hold.
fn fit(before: char, character: char, after: char) -> usize {
    let follows_vowel = "aeiouäöüAEIOU".contains(before);
    let is_inside_word = before.is_alphabetic() && after.is_alphabetic();
    let is_misplaced_capital =
        before.is_lowercase() || before.is_alphabetic() && after.is_lowercase();
    match character {
        'ß' => 2 * usize::from(follows_vowel),
        'ä' | 'ö' | 'ü' => 2 * usize::from(!follows_vowel && is_inside_word),
        'Ä' | 'Ö' | 'Ü' => 2 * usize::from(!is_misplaced_capital),
        '²' | '³' => 2 * usize::from(before == 'm'),
        '€' | '°' | '§' => 2 * usize::from(!before.is_alphabetic() && !after.is_lowercase()),
        '„' | '“' | '”' | '–' | '\u{a0}' => usize::from(!is_inside_word),
        '’' => 1,
        _ if character.is_uppercase() => {
            usize::from(!is_misplaced_capital && after.is_alphabetic())
        }
        _ => usize::from(character.is_lowercase() && before.is_alphabetic()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_german_word_tells_the_code_page() {
        for word in
            ["Müller", "Köln", "Straße", "Gebäude", "Heizöl", "Öl", "Übergabe", "Weiß", "MÜNCHEN"]
        {
            let line = format!("A;{word};1");
            let encoded = [
                WINDOWS_1252.encode(&line).0,
                MACINTOSH.encode(&line).0,
                CP850.encode(&line).unwrap(),
            ];
            for bytes in encoded {
                assert_eq!(decode(&bytes), line);
            }
        }
    }

    #[test]
    fn foreign_names_and_quotations_stay_windows_text() {
        for line in ["Novák;Miloš", "René;Çelik", "Haus „Am See“;12 €", "O’Neill;5 m²"]
        {
            assert_eq!(decode(&WINDOWS_1252.encode(line).0), line);
        }
    }
}
