//! Copies objects out of one letter, with all that they refer to.

use std::collections::HashMap;
use std::io::{self, Write};

use hayro::hayro_syntax::object::dict::keys::LENGTH;
use hayro::hayro_syntax::object::{Dict, MaybeRef, Number, ObjRef, Object};
use hayro::hayro_syntax::xref::XRef;
use pdf_writer::{Name, Null, Obj, Ref, Str};

use super::output::{Draft, Output};

pub struct Copier<'a, W> {
    letter: &'a XRef,
    pub output: &'a mut Output<W>,
    copies: HashMap<ObjRef, Ref>,
}

impl<'a, W: Write> Copier<'a, W> {
    pub fn new(letter: &'a XRef, output: &'a mut Output<W>) -> Self {
        Self { letter, output, copies: HashMap::new() }
    }

    /// The wanted entries must refer to nothing in a circle. A page's resources never do.
    pub fn copy_entries(
        &mut self,
        entries: &Dict,
        is_wanted: impl Fn(&[u8]) -> bool,
        target: &mut pdf_writer::Dict,
    ) -> io::Result<()> {
        let mut wanted = entries.entries().filter(|(key, _)| is_wanted(key));
        wanted.try_for_each(|(key, value)| self.copy(value, target.insert(Name(&key))))
    }

    fn copy(&mut self, value: MaybeRef<Object>, target: Obj) -> io::Result<()> {
        let object = match value {
            MaybeRef::Ref(original) => {
                return self.copy_of(original).map(|copy| target.primitive(copy));
            }
            MaybeRef::NotRef(object) => object,
        };
        match object {
            Object::Null(_) => target.primitive(Null),
            Object::Boolean(truth) => target.primitive(truth),
            Object::Number(number) => copy_number(number, target),
            Object::String(text) => target.primitive(Str(text.as_bytes())),
            Object::Name(name) => target.primitive(Name(&name)),
            Object::Dict(entries) => self.copy_entries(&entries, |_| true, &mut target.dict())?,
            Object::Array(items) => {
                let mut array = target.array();
                items.raw_iter().try_for_each(|item| self.copy(item, array.push()))?;
            }
            // A stream is always an object of its own.
            Object::Stream(_) => return Err(damaged()),
        }
        Ok(())
    }

    fn copy_of(&mut self, original: ObjRef) -> io::Result<Ref> {
        if let Some(copy) = self.copies.get(&original) {
            return Ok(*copy);
        }
        let mut draft = Draft::new();
        match self.letter.get(original.into()).ok_or_else(damaged)? {
            Object::Stream(stream) => {
                let data = stream.raw_data();
                self.copy_entries(stream.dict(), |key| key != LENGTH, &mut draft.stream(&data))?;
            }
            object => self.copy(MaybeRef::NotRef(object), draft.object())?,
        }
        let copy = self.output.add_once(&draft)?;
        self.copies.insert(original, copy);
        Ok(copy)
    }
}

/// Where PDF asks for an integer, it takes no decimal point.
fn copy_number(number: Number, target: Obj) {
    match i32::try_from(number.as_i64()) {
        Ok(whole) if f64::from(whole) == number.as_f64() => target.primitive(whole),
        _ => target.primitive(number.as_f32()),
    }
}

pub fn damaged() -> io::Error {
    io::Error::other("Ein Brief ist kein lesbares PDF")
}
