//! All letters in one PDF for the print shop, each starting on the front of a sheet.
//!
//! Letters are copied in one at a time, so memory does not grow with their number. The file is
//! PDF/A-2b as they are, but the copy drops their tags, so it does not claim PDF/UA.

mod copier;
mod output;

use std::io::{self, Write};

use copier::{Copier, damaged};
use hayro::hayro_syntax::Pdf;
use hayro::hayro_syntax::object::Dict;
use hayro::hayro_syntax::object::dict::keys::{ANNOTS, OUTPUT_INTENTS, PARENT, STRUCT_PARENTS};
use hayro::hayro_syntax::page::Page;
use output::{Draft, Output};
use pdf_writer::{Name, Rect, Ref};

pub const FILE: &str = "Druckdatei.pdf";

const METADATA: &str = r#"<?xpacket begin="" id="W5M0MpCehiHzreSzNTczkc9d"?>
<x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
<rdf:Description rdf:about="" xmlns:pdfaid="http://www.aiim.org/pdfa/ns/id/">
<pdfaid:part>2</pdfaid:part><pdfaid:conformance>B</pdfaid:conformance>
</rdf:Description></rdf:RDF></x:xmpmeta>
<?xpacket end="r"?>"#;

/// `checksum` is hexadecimal, and identifies the file.
pub fn write(
    out: impl Write,
    letters: impl Iterator<Item = io::Result<Vec<u8>>>,
    checksum: &str,
) -> io::Result<()> {
    let mut output = Output::new(out)?;
    let (catalogue, page_tree) = (output.reserve(), output.reserve());
    let mut pages = Vec::new();
    for bytes in letters {
        let letter = Pdf::new(bytes?).map_err(|_| damaged())?;
        let last_page = letter.pages().last().ok_or_else(damaged)?;
        let mut copier = Copier::new(letter.xref(), &mut output);
        if pages.is_empty() {
            write_catalogue(&letter, &mut copier, catalogue, page_tree)?;
        }
        for page in letter.pages().iter() {
            pages.push(copy_page(page, &mut copier, page_tree)?);
        }
        if pages.len() % 2 == 1 {
            pages.push(output.add(&blank_like(last_page, page_tree))?);
        }
    }
    let mut draft = Draft::new();
    draft
        .dictionary()
        .pair(Name(b"Type"), Name(b"Pages"))
        .pair(Name(b"Count"), pages.len() as i32)
        .insert(Name(b"Kids"))
        .array()
        .items(pages);
    output.write(page_tree, &draft)?;
    output.finish(catalogue, checksum)
}

/// With the letter's output intents: they say what the colours mean, and are the same in all.
fn write_catalogue(
    letter: &Pdf,
    copier: &mut Copier<impl Write>,
    catalogue: Ref,
    page_tree: Ref,
) -> io::Result<()> {
    let mut metadata = Draft::new();
    metadata
        .stream(METADATA.as_bytes())
        .pair(Name(b"Type"), Name(b"Metadata"))
        .pair(Name(b"Subtype"), Name(b"XML"));

    let own: Dict = letter.xref().get(letter.xref().root_id()).ok_or_else(damaged)?;
    let mut draft = Draft::new();
    let mut entries = draft.dictionary();
    entries.pair(Name(b"Type"), Name(b"Catalog")).pair(Name(b"Pages"), page_tree);
    entries.pair(Name(b"Metadata"), copier.output.add(&metadata)?);
    copier.copy_entries(&own, |key| key == OUTPUT_INTENTS, &mut entries)?;
    drop(entries);
    copier.output.write(catalogue, &draft)
}

fn copy_page(page: &Page, copier: &mut Copier<impl Write>, page_tree: Ref) -> io::Result<Ref> {
    // These lead back into the letter's own page tree and tags.
    let left_behind = [PARENT, STRUCT_PARENTS, ANNOTS];
    let mut draft = Draft::new();
    let mut entries = draft.dictionary();
    entries.pair(Name(PARENT), page_tree);
    copier.copy_entries(page.raw(), |key| !left_behind.contains(&key), &mut entries)?;
    drop(entries);
    copier.output.add(&draft)
}

fn blank_like(page: &Page, page_tree: Ref) -> Draft {
    let size = page.media_box();
    let size = Rect::new(size.x0 as f32, size.y0 as f32, size.x1 as f32, size.y1 as f32);
    let mut draft = Draft::new();
    let mut entries = draft.dictionary();
    entries.pair(Name(b"Type"), Name(b"Page")).pair(Name(PARENT), page_tree);
    entries.pair(Name(b"MediaBox"), size).insert(Name(b"Resources")).dict();
    drop(entries);
    draft
}
