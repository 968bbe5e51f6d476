//! Typst, in process: the layout file and one letter's data to PDF/A-2b and PDF/UA-1.

use std::collections::{BTreeSet, HashMap};
use std::sync::Arc;

use jiff::civil::Date;
use typst::diag::{FileError, FileResult, SourceDiagnostic};
use typst::foundations::{Bytes, Datetime, Duration, Smart};
use typst::syntax::{DiagSpan, FileId, RootedPath, Source, VirtualPath, VirtualRoot};
use typst::text::{Font, FontBook};
use typst::utils::LazyHash;
use typst::{Library, World, WorldExt};
use typst_layout::PagedDocument;
use typst_pdf::{PdfOptions, PdfStandard, PdfStandards};

use super::built_in::{self, LAYOUT};
use super::stop::{self, Stop};
use super::templates::{FONTS, Templates};
use crate::error::Error;
use crate::finding::{Code, Finding, Place, Problem};
use crate::german;

/// One name for all letters: Typst never frees a file id, and has only 65,535.
const DATA_FILE: &str = "daten.json";

/// Liberation Sans without its hinting, which would be a quarter of each letter. Its licence asks
/// for another name then.
const BUILT_IN_FONTS: [&[u8]; 2] = [
    include_bytes!("fonts/Briefschrift-Regular.ttf"),
    include_bytes!("fonts/Briefschrift-Bold.ttf"),
];

pub struct Typesetter {
    library: LazyHash<Library>,
    book: LazyHash<FontBook>,
    fonts: Vec<Font>,
    templates: Arc<Templates>,
    sources: HashMap<FileId, Source>,
    today: Option<Datetime>,
    options: PdfOptions,
}

/// What Typst sees of the world while it sets one letter.
struct Letter<'a> {
    typesetter: &'a Typesetter,
    layout: FileId,
    data: Bytes,
    stop: &'a Stop,
}

impl Typesetter {
    pub fn new(templates: Arc<Templates>, date: Date) -> Result<Self, Error> {
        let own_fonts = templates.with_ending(&FONTS).map(|(_, bytes)| bytes.clone());
        let fonts: Vec<Font> = BUILT_IN_FONTS
            .into_iter()
            .map(Bytes::new)
            .chain(own_fonts)
            .flat_map(Font::iter)
            .collect();
        let source = |(name, _)| {
            let text = templates.text(name)?;
            let text = if built_in::is_unchanged(name, &text) {
                text
            } else {
                stop::with_checkpoints(&text)
            };
            Some((file_id(name)?, Source::new(file_id(name)?, text)))
        };
        let typesetter = Self {
            library: LazyHash::new(stop::library()),
            book: LazyHash::new(FontBook::from_fonts(&fonts)),
            sources: templates.with_ending(&["typ"]).filter_map(source).collect(),
            today: Datetime::from_ymd(date.year().into(), date.month() as u8, date.day() as u8),
            options: PdfOptions {
                creator: Smart::Custom(Some(format!("vollkosten {}", crate::report::VERSION))),
                standards: PdfStandards::new(&[PdfStandard::A_2b, PdfStandard::Ua_1])
                    .expect("the two standards combine"),
                ..PdfOptions::default()
            },
            fonts,
            templates,
        };
        let layout = layout_id(LAYOUT);
        let (errors, _) = typesetter.sources[&layout].root().errors_and_warnings();
        let Some(error) = errors.first() else { return Ok(typesetter) };
        let letter =
            Letter { typesetter: &typesetter, layout, data: Bytes::new([]), stop: &Stop::new().0 };
        let place = letter.place(error.span).unwrap_or_default();
        Err(Error::new(
            format!("{place}: Das Layout hat einen Fehler ({}).", error.message),
            "Die Zeile prüfen.",
        ))
    }

    /// The text with a stand-in for each character that the fonts lack. Fails if one has none.
    pub fn printable(&self, mut text: String) -> Result<String, Problem> {
        let has_glyph = |c: &char| {
            c.is_ascii()
                || *c == '\u{200b}'
                || self.fonts.iter().any(|font| font.info().coverage.contains(*c as u32))
        };
        let lacking: BTreeSet<char> = text.chars().filter(|c| !has_glyph(c)).collect();
        for character in lacking {
            let stand_in = stand_in(character).ok_or_else(|| {
                let message = format!(
                    "Der Brief fehlt: Die Schrift hat das Zeichen „{character}“ (U+{:04X}) nicht.",
                    character as u32
                );
                let hint = "Das Zeichen umschreiben, oder eine Schriftdatei, die es hat, in den \
                            Ordner templates legen.";
                Problem::new(Code::LetterFailed, message, hint)
            })?;
            text = text.replace(character, stand_in);
        }
        Ok(text)
    }

    /// The text with a question mark for each character that has no stand-in.
    pub fn made_printable(&self, text: &str) -> String {
        let printable =
            |character: char| self.printable(character.to_string()).unwrap_or("?".to_owned());
        text.chars().map(printable).collect()
    }

    /// `row` is blamed for what the layout cannot help. The board's paper has none.
    pub fn typeset(
        &self,
        layout: &str,
        data: String,
        row: Option<&Place>,
        stop: &Stop,
    ) -> Result<Pdf, Finding> {
        let letter = Letter {
            typesetter: self,
            layout: layout_id(layout),
            data: Bytes::from_string(data),
            stop,
        };
        let pdf = typst::compile::<PagedDocument>(&letter).output.and_then(|document| {
            Ok(Pdf {
                bytes: typst_pdf::pdf(&document, &self.options)?,
                pages: document.pages().len(),
            })
        });
        pdf.map_err(|errors| letter.finding(&errors[0], row))
    }
}

impl Letter<'_> {
    fn place(&self, span: DiagSpan) -> Option<Place> {
        let source = self.typesetter.sources.get(&span.id()?)?;
        let line = source.lines().byte_to_line(self.range(span)?.start)?;
        Some(Place::file(source.id().vpath().get_without_slash()).in_row(line as u32))
    }

    fn finding(&self, error: &SourceDiagnostic, row: Option<&Place>) -> Finding {
        let cause = german::clipped(error.message.trim_start_matches("assertion failed: "), 300);
        let problem = match row {
            Some(row) => Problem::new(
                Code::LetterFailed,
                format!("Der Brief fehlt: {cause}"),
                format!("Die Angaben des Gebäudes ({row}) und diese Stelle des Layouts prüfen."),
            ),
            None => Problem::new(
                Code::ReportFailed,
                format!("Der Bericht fehlt: {cause}"),
                "Diese Stelle des Layouts prüfen.",
            ),
        };
        problem.error(
            self.place(error.span)
                .unwrap_or_else(|| Place::file(self.layout.vpath().get_without_slash())),
        )
    }
}

impl World for Letter<'_> {
    fn library(&self) -> &LazyHash<Library> {
        &self.typesetter.library
    }

    fn book(&self) -> &LazyHash<FontBook> {
        &self.typesetter.book
    }

    fn main(&self) -> FileId {
        self.layout
    }

    fn source(&self, id: FileId) -> FileResult<Source> {
        self.typesetter.sources.get(&id).cloned().ok_or_else(|| not_found(id))
    }

    fn file(&self, id: FileId) -> FileResult<Bytes> {
        match id.vpath().get_without_slash() {
            _ if *id.root() != VirtualRoot::Project => Err(not_found(id)),
            DATA_FILE => Ok(self.data.clone()),
            name => self.typesetter.templates.bytes(name).cloned().ok_or_else(|| not_found(id)),
        }
    }

    fn font(&self, index: usize) -> Option<Font> {
        self.typesetter.fonts.get(index).cloned()
    }

    fn today(&self, _: Option<Duration>) -> Option<Datetime> {
        if self.stop.is_raised() { None } else { self.typesetter.today }
    }
}

/// Word processors put these into text where a reader sees a hyphen, a space or nothing.
fn stand_in(character: char) -> Option<&'static str> {
    match character {
        '\u{2010}'..='\u{2012}' | '\u{2043}' => Some("-"),
        '\u{200c}'..='\u{200f}'
        | '\u{202a}'..='\u{202e}'
        | '\u{2060}'
        | '\u{fe00}'..='\u{fe0f}'
        | '\u{feff}' => Some(""),
        _ if character.is_whitespace() => Some(" "),
        _ => None,
    }
}

fn layout_id(name: &str) -> FileId {
    file_id(name).expect("a layout's name is a valid path")
}

fn file_id(name: &str) -> Option<FileId> {
    Some(RootedPath::new(VirtualRoot::Project, VirtualPath::new(name).ok()?).intern())
}

fn not_found(id: FileId) -> FileError {
    FileError::NotFound(id.vpath().get_without_slash().into())
}

pub struct Pdf {
    pub bytes: Vec<u8>,
    pub pages: usize,
}

#[cfg(test)]
mod tests {
    use super::*;

    const HEAD: &str =
        "#set document(title: \"T\", date: datetime(year: 2026, month: 1, day: 1))\n";

    fn typeset(layout: &str, stop: &Stop) -> Result<Pdf, Finding> {
        let mut templates = Templates::load(None).unwrap();
        templates.insert(LAYOUT.to_owned(), format!("{HEAD}{layout}").into_bytes());
        let typesetter = Typesetter::new(Arc::new(templates), Date::ZERO).unwrap();
        typesetter.typeset(LAYOUT, "{}".to_owned(), None, stop)
    }

    #[test]
    fn a_layout_that_would_run_for_years_ends_once_it_is_stopped() {
        let layouts = [
            "#for a in range(99999) { for b in range(99999) { for c in range(99999) {} } }",
            "#let n = 0\n#while n < 9999 { n += 1; let m = 0; while m < 9999 { m += 1; \
             let k = 0; while k < 9999 { k += 1 } } }",
            "#let f(path) = if path.len() < 70 { f(path + \"a\") + f(path + \"b\") }\n#f(\"\")",
            "#let std = range(99999)\n#std.map(a => std.map(b => std.map(c => a + b + c).len()).len())",
            "#context for a in range(99999) [#for b in range(99999) { for c in range(99999) {} }]",
        ];
        for layout in layouts {
            let (stop, guard) = Stop::new();
            std::thread::scope(|scope| {
                let setting = scope.spawn(|| typeset(layout, &stop));
                std::thread::sleep(std::time::Duration::from_millis(200));
                drop(guard);
                let message = setting.join().unwrap().err().unwrap().problem.message;
                assert!(message.contains("current date"), "{message}");
            });
        }
    }

    #[test]
    fn checkpoints_change_no_value_and_no_line() {
        let layout = "#let first(all) = { for n in all { if n > 1 { return n } }; none }
#let sum = (1, 2).fold(0, (sum, n) => sum
  + n)
#let odd = for n in range(9) { if calc.even(n) { continue }; if n > 5 { break }; (n,) }
#let sign(n) = if n < 0 { \"-\" } else { \"+\" }
#let pair = n => (n, n)
#for n in (1, 2) [#n;x] und
#panic(first((1, 2, 3)), sum, odd, sign(-1), pair(4))";
        let (stop, _guard) = Stop::new();
        let error = typeset(layout, &stop).err().unwrap();
        assert!(error.problem.message.contains("2, 3, (1, 3, 5), -, (4, 4)"), "{error:?}");
        assert_eq!(error.place.row, Some(8));
    }
}
