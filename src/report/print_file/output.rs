//! A PDF file that is written object by object, and never held whole.

use std::collections::HashMap;
use std::io::{self, Write};

use pdf_writer::{Chunk, Dict, Obj, Ref, Stream};

use crate::checksum::sha256;

/// What all letters share, such as a logo, shows in the first few. Remembering more would only fill
/// memory.
const MOST_REMEMBERED: usize = 10_000;

/// One object without a number yet, so that equal objects have equal bytes.
pub struct Draft(Chunk);

impl Draft {
    const STAND_IN: Ref = Ref::new(1);
    const START: &[u8] = b"1 0 obj";

    pub fn new() -> Self {
        Self(Chunk::new())
    }

    pub fn object(&mut self) -> Obj<'_> {
        self.0.indirect(Self::STAND_IN)
    }

    pub fn dictionary(&mut self) -> Dict<'_> {
        self.object().dict()
    }

    pub fn stream<'a>(&'a mut self, data: &'a [u8]) -> Stream<'a> {
        self.0.stream(Self::STAND_IN, data)
    }

    fn body(&self) -> &[u8] {
        self.0.as_bytes().strip_prefix(Self::START).expect("a draft holds one object")
    }
}

pub struct Output<W> {
    out: W,
    written: u64,
    /// Where each object starts; object 1 first.
    offsets: Vec<u64>,
    by_checksum: HashMap<String, Ref>,
}

impl<W: Write> Output<W> {
    pub fn new(out: W) -> io::Result<Self> {
        let mut output = Self { out, written: 0, offsets: Vec::new(), by_checksum: HashMap::new() };
        output.put(b"%PDF-1.7\n%\xE2\xE3\xCF\xD3\n")?;
        Ok(output)
    }

    /// A number for an object that is written later.
    pub fn reserve(&mut self) -> Ref {
        self.offsets.push(0);
        Ref::new(self.offsets.len() as i32)
    }

    pub fn write(&mut self, number: Ref, draft: &Draft) -> io::Result<()> {
        self.offsets[number.get() as usize - 1] = self.written;
        self.put(format!("{} 0 obj", number.get()).as_bytes())?;
        self.put(draft.body())
    }

    pub fn add(&mut self, draft: &Draft) -> io::Result<Ref> {
        let number = self.reserve();
        self.write(number, draft)?;
        Ok(number)
    }

    /// Returns its number, which is that of an equal object if one has been written.
    pub fn add_once(&mut self, draft: &Draft) -> io::Result<Ref> {
        let checksum = sha256(draft.body());
        if let Some(number) = self.by_checksum.get(&checksum) {
            return Ok(*number);
        }
        let number = self.add(draft)?;
        if self.by_checksum.len() < MOST_REMEMBERED {
            self.by_checksum.insert(checksum, number);
        }
        Ok(number)
    }

    pub fn finish(mut self, catalogue: Ref, checksum: &str) -> io::Result<()> {
        let (size, root) = (self.offsets.len() + 1, catalogue.get());
        write!(self.out, "xref\n0 {size}\n0000000000 65535 f \n")?;
        self.offsets.iter().try_for_each(|offset| writeln!(self.out, "{offset:010} 00000 n "))?;
        writeln!(
            self.out,
            "trailer\n<</Size {size}/Root {root} 0 R/ID[<{checksum}><{checksum}>]>>"
        )?;
        writeln!(self.out, "startxref\n{}\n%%EOF", self.written)?;
        self.out.flush()
    }

    fn put(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.written += bytes.len() as u64;
        self.out.write_all(bytes)
    }
}
