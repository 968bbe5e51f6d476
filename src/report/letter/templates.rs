//! The template folder, read once into memory. Templates can reach nothing else.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use typst::foundations::Bytes;
use walkdir::WalkDir;

use crate::checksum::sha256;
use crate::error::Error;
use crate::{disk, limits};

pub const LAYOUT: &str = "brief.typ";
pub const BUILT_IN_LAYOUT: &str = include_str!("../../../templates/brief.typ");

pub const BUILT_IN: [(&str, &str); 8] = [
    ("angebot.txt", include_str!("../../../templates/angebot.txt")),
    ("eigentuemer.txt", include_str!("../../../templates/eigentuemer.txt")),
    ("sicherheit.txt", include_str!("../../../templates/sicherheit.txt")),
    ("einordnung.txt", include_str!("../../../templates/einordnung.txt")),
    ("anhang.txt", include_str!("../../../templates/anhang.txt")),
    ("vorbehalte.txt", include_str!("../../../templates/vorbehalte.txt")),
    (LAYOUT, BUILT_IN_LAYOUT),
    ("bausteine.typ", include_str!("../../../templates/bausteine.typ")),
];

pub const IMAGES: [&str; 4] = ["png", "jpg", "jpeg", "svg"];
pub const FONTS: [&str; 3] = ["ttf", "otf", "ttc"];
const TEXTS: [&str; 7] = ["txt", "typ", "j2", "jinja", "json", "csv", "toml"];
const DEEPEST_FOLDER: usize = 3;

/// By path inside the folder, with forward slashes.
pub struct Templates(BTreeMap<String, Bytes>);

impl Templates {
    /// A file that the folder lacks is the built-in one.
    pub fn load(folder: Option<&Path>) -> Result<Self, Error> {
        let mut templates = Self(
            BUILT_IN
                .iter()
                .map(|(name, text)| ((*name).to_owned(), Bytes::from_string(*text)))
                .collect(),
        );
        let Some(folder) = folder else { return Ok(templates) };
        // Links are not followed, so they cannot lead out of the folder.
        for entry in WalkDir::new(folder).max_depth(DEEPEST_FOLDER) {
            let entry = entry.map_err(|cause| unreadable(folder, cause))?;
            let parts = entry.path().strip_prefix(folder).unwrap_or(entry.path()).iter();
            let name = parts.map(|part| part.to_string_lossy()).collect::<Vec<_>>().join("/");
            if entry.file_type().is_file()
                && [&IMAGES[..], &FONTS, &TEXTS].iter().any(|endings| has_ending(&name, endings))
            {
                templates.add(name, entry.path())?;
            }
        }
        Ok(templates)
    }

    /// Takes in an image that the sender names and that lies beside the input instead.
    pub fn add_image_from(&mut self, folder: &Path, name: &str) -> Result<(), Error> {
        let is_plain_name = !name.contains(['/', '\\', ':']) && has_ending(name, &IMAGES);
        let is_file = || fs::symlink_metadata(folder.join(name)).is_ok_and(|file| file.is_file());
        if is_plain_name && self.find(name).is_none() && is_file() {
            self.add(name.to_owned(), &folder.join(name))
        } else {
            Ok(())
        }
    }

    fn add(&mut self, name: String, path: &Path) -> Result<(), Error> {
        let taken: usize = self.0.values().map(|bytes| bytes.len()).sum();
        if taken as u64 + disk::metadata(path).map_err(|cause| unreadable(path, cause))?.len()
            > limits::TEMPLATE_BYTES
        {
            return Err(Error::new(
                format!("Mit {} sind die Vorlagen größer als 100 MiB.", path.display()),
                "Bilder verkleinern und fremde Dateien aus dem Ordner nehmen.",
            ));
        }
        self.0.insert(name, Bytes::new(disk::read(path).map_err(|cause| unreadable(path, cause))?));
        Ok(())
    }

    pub fn bytes(&self, name: &str) -> Option<&Bytes> {
        self.0.get(name)
    }

    /// In whichever encoding Notepad saved it.
    pub fn text(&self, name: &str) -> Option<String> {
        let bytes = self.0.get(name)?;
        let text = match str::from_utf8(bytes) {
            Ok(text) => Cow::Borrowed(text.trim_start_matches('\u{feff}')),
            Err(_) => encoding_rs::WINDOWS_1252.decode(bytes).0,
        };
        Some(text.replace("\r\n", "\n"))
    }

    /// The file of this name, in any letter case.
    pub fn find(&self, name: &str) -> Option<&str> {
        self.0.keys().find(|own| own.to_lowercase() == name.to_lowercase()).map(String::as_str)
    }

    pub fn with_ending<'a>(
        &'a self,
        endings: &'a [&str],
    ) -> impl Iterator<Item = (&'a str, &'a Bytes)> {
        self.0
            .iter()
            .filter(|(name, _)| has_ending(name, endings))
            .map(|(name, bytes)| (name.as_str(), bytes))
    }

    pub fn fingerprint(&self) -> String {
        sha256(
            self.0
                .iter()
                .map(|(name, bytes)| format!("{name} {}\n", sha256(bytes)))
                .collect::<String>()
                .as_bytes(),
        )
    }
}

fn has_ending(name: &str, endings: &[&str]) -> bool {
    name.rsplit_once('.')
        .is_some_and(|(_, ending)| endings.contains(&ending.to_lowercase().as_str()))
}

fn unreadable(path: &Path, cause: impl std::fmt::Display) -> Error {
    Error::new(
        format!("Die Vorlagen in {} lassen sich nicht lesen: {cause}", path.display()),
        "Den Pfad prüfen. „vollkosten init“ legt einen Vorlagenordner an.",
    )
}
