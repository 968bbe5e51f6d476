//! All letters in one PDF for the print shop, each starting on the front of a sheet.
//!
//! Letters are copied in one at a time, so memory does not grow with their number. The file is
//! PDF/A-2b as they are, but the copy drops their tags, so it does not claim PDF/UA.

use std::collections::HashMap;
use std::io::{self, Write};
use std::path::PathBuf;

use lopdf::{Dictionary, Document, Object, ObjectId, Stream, Writer, dictionary};

use crate::checksum::sha256;

pub const FILE: &str = "Druckdatei.pdf";

const CATALOGUE: u32 = 1;
const PAGE_TREE: u32 = 2;

/// What all letters share, such as a logo, shows in the first few. Remembering more would only fill
/// memory.
const MOST_REMEMBERED: usize = 10_000;
const METADATA: &str = r#"<?xpacket begin="" id="W5M0MpCehiHzreSzNTczkc9d"?>
<x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
<rdf:Description rdf:about="" xmlns:pdfaid="http://www.aiim.org/pdfa/ns/id/">
<pdfaid:part>2</pdfaid:part><pdfaid:conformance>B</pdfaid:conformance>
</rdf:Description></rdf:RDF></x:xmpmeta>
<?xpacket end="r"?>"#;

/// `checksum` is hexadecimal, and identifies the file.
pub fn write(
    out: impl Write,
    letters: impl Iterator<Item = PathBuf>,
    checksum: &str,
) -> io::Result<()> {
    let mut pdf =
        Pdf { out, written: 0, offsets: vec![0; PAGE_TREE as usize], by_content: HashMap::new() };
    pdf.put(b"%PDF-1.7\n%\xE2\xE3\xCF\xD3\n")?;
    let mut pages = Vec::new();
    let mut catalogue = dictionary! { "Type" => "Catalog", "Pages" => (PAGE_TREE, 0) };
    for path in letters {
        let letter = Document::load_mem(&crate::disk::read(&path)?).map_err(io::Error::other)?;
        let mut copied = HashMap::new();
        let mut size = Object::Null;
        // It says what the colours mean, and is the same in every letter.
        let intents = letter.catalog().and_then(|own| own.get(b"OutputIntents"));
        if let Some(mut intents) = intents.ok().filter(|_| pages.is_empty()).cloned() {
            pdf.copy(&mut intents, &letter, &mut copied)?;
            catalogue.set("OutputIntents", intents);
        }
        for id in letter.page_iter() {
            let mut page = letter.get_dictionary(id).map_err(io::Error::other)?.clone();
            for key in ["Parent", "StructParents", "Annots"] {
                page.remove(key.as_bytes());
            }
            size = page.get(b"MediaBox").map_err(io::Error::other)?.clone();
            pdf.copy_entries(&mut page, &letter, &mut copied)?;
            pages.push(pdf.add_page(page)?);
        }
        if pages.len() % 2 == 1 {
            pages.push(pdf.add_page(
                dictionary! { "Type" => "Page", "MediaBox" => size, "Resources" => dictionary! {} },
            )?);
        }
    }
    pdf.write_object(
        PAGE_TREE,
        &dictionary! { "Type" => "Pages", "Count" => pages.len() as i64, "Kids" => pages }.into(),
    )?;
    let metadata =
        Stream::new(dictionary! { "Type" => "Metadata", "Subtype" => "XML" }, METADATA.into());
    catalogue.set("Metadata", (pdf.add_once(&metadata.into())?, 0));
    pdf.write_object(CATALOGUE, &catalogue.into())?;
    pdf.finish(checksum)
}

struct Pdf<W> {
    out: W,
    written: u64,
    /// Where each object starts; object 1 first.
    offsets: Vec<u64>,
    /// The numbers of objects, by their checksum.
    by_content: HashMap<String, u32>,
}

impl<W: Write> Pdf<W> {
    fn put(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.written += bytes.len() as u64;
        self.out.write_all(bytes)
    }

    fn new_number(&mut self) -> u32 {
        self.offsets.push(0);
        self.offsets.len() as u32
    }

    fn write_object(&mut self, number: u32, object: &Object) -> io::Result<()> {
        self.write_bytes(number, &bytes_of(object)?)
    }

    fn write_bytes(&mut self, number: u32, object: &[u8]) -> io::Result<()> {
        self.offsets[number as usize - 1] = self.written;
        self.put(&[format!("{number} 0 obj\n").as_bytes(), object, b"\nendobj\n"].concat())
    }

    /// Returns its number, which is that of an equal object if one has been written.
    fn add_once(&mut self, object: &Object) -> io::Result<u32> {
        let bytes = bytes_of(object)?;
        let checksum = sha256(&bytes);
        if let Some(number) = self.by_content.get(&checksum) {
            return Ok(*number);
        }
        let number = self.new_number();
        self.write_bytes(number, &bytes)?;
        if self.by_content.len() < MOST_REMEMBERED {
            self.by_content.insert(checksum, number);
        }
        Ok(number)
    }

    fn add_page(&mut self, mut page: Dictionary) -> io::Result<Object> {
        let number = self.new_number();
        page.set("Parent", (PAGE_TREE, 0));
        self.write_object(number, &page.into())?;
        Ok((number, 0).into())
    }

    fn copy_entries(
        &mut self,
        entries: &mut Dictionary,
        letter: &Document,
        copied: &mut HashMap<ObjectId, u32>,
    ) -> io::Result<()> {
        entries.iter_mut().try_for_each(|(_, value)| self.copy(value, letter, copied))
    }

    /// Writes what the object refers to, and points it at the copies. A page's resources refer to
    /// nothing in a circle.
    fn copy(
        &mut self,
        object: &mut Object,
        letter: &Document,
        copied: &mut HashMap<ObjectId, u32>,
    ) -> io::Result<()> {
        match object {
            Object::Array(items) => {
                items.iter_mut().try_for_each(|item| self.copy(item, letter, copied))
            }
            Object::Dictionary(entries) => self.copy_entries(entries, letter, copied),
            Object::Stream(stream) => self.copy_entries(&mut stream.dict, letter, copied),
            Object::Reference(id) => {
                if !copied.contains_key(id) {
                    let mut target = letter.get_object(*id).map_err(io::Error::other)?.clone();
                    self.copy(&mut target, letter, copied)?;
                    copied.insert(*id, self.add_once(&target)?);
                }
                *id = (copied[id], 0);
                Ok(())
            }
            _ => Ok(()),
        }
    }

    fn finish(mut self, checksum: &str) -> io::Result<()> {
        let size = self.offsets.len() + 1;
        write!(self.out, "xref\n0 {size}\n0000000000 65535 f \n")?;
        self.offsets.iter().try_for_each(|offset| writeln!(self.out, "{offset:010} 00000 n "))?;
        write!(
            self.out,
            "trailer\n<</Size {size}/Root {CATALOGUE} 0 \
             R/ID[<{checksum}><{checksum}>]>>\nstartxref\n{}\n%%EOF\n",
            self.written
        )?;
        self.out.flush()
    }
}

fn bytes_of(object: &Object) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    Writer::write_object(&mut bytes, object)?;
    Ok(bytes)
}
