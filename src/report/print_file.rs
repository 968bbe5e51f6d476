//! All letters in one PDF for the print shop, each starting on the front of a sheet.
//!
//! Letters are copied in one at a time, so memory does not grow with their number. The copy drops
//! their tags, so the print file claims neither PDF/A nor PDF/UA.

use std::collections::HashMap;
use std::io::{self, Write};
use std::path::PathBuf;

use lopdf::{Dictionary, Document, Object, ObjectId, Writer, dictionary};

pub const FILE: &str = "Druckdatei.pdf";

const CATALOGUE: u32 = 1;
const PAGE_TREE: u32 = 2;

pub fn write(out: impl Write, letters: impl Iterator<Item = PathBuf>) -> io::Result<()> {
    let mut pdf = Pdf { out, written: 0, offsets: vec![0; PAGE_TREE as usize] };
    pdf.put(b"%PDF-1.7\n%\xE2\xE3\xCF\xD3\n")?;
    let mut pages = Vec::new();
    for path in letters {
        let letter = Document::load_mem(&crate::disk::read(&path)?).map_err(io::Error::other)?;
        let (mut copied, mut size) = (HashMap::new(), Object::Null);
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
    pdf.write_object(
        CATALOGUE,
        &dictionary! { "Type" => "Catalog", "Pages" => (PAGE_TREE, 0) }.into(),
    )?;
    pdf.finish()
}

struct Pdf<W> {
    out: W,
    written: u64,
    /// Where each object starts; object 1 first.
    offsets: Vec<u64>,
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
        let mut bytes = format!("{number} 0 obj\n").into_bytes();
        Writer::write_object(&mut bytes, object)?;
        bytes.extend(b"\nendobj\n");
        self.offsets[number as usize - 1] = self.written;
        self.put(&bytes)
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

    /// Writes what the object refers to, and points it at the copies.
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
                    let (number, mut target) = (
                        self.new_number(),
                        letter.get_object(*id).map_err(io::Error::other)?.clone(),
                    );
                    copied.insert(*id, number);
                    self.copy(&mut target, letter, copied)?;
                    self.write_object(number, &target)?;
                }
                *id = (copied[id], 0);
                Ok(())
            }
            _ => Ok(()),
        }
    }

    fn finish(mut self) -> io::Result<()> {
        let size = self.offsets.len() + 1;
        write!(self.out, "xref\n0 {size}\n0000000000 65535 f \n")?;
        self.offsets.iter().try_for_each(|offset| writeln!(self.out, "{offset:010} 00000 n "))?;
        write!(
            self.out,
            "trailer\n<</Size {size}/Root {CATALOGUE} 0 R>>\nstartxref\n{}\n%%EOF\n",
            self.written
        )?;
        self.out.flush()
    }
}
