//! Programs that hold our files to rules which LibreOffice lacks. `.ci/install-checkers` installs
//! them.

use std::path::{Path, PathBuf};
use std::process::Command;

use regex::{Captures, Regex};

use super::programs::{is_installed, output_of};
use super::{package, repository};

const INSTALLER: &str = "the checkers with .ci/install-checkers";
const SCHEMA_CHECKER: &str = ".checkers/bin/openxml-audit";
const VERAPDF: &str = ".checkers/verapdf.jar";
/// veraPDF reads its profiles with JAXB, which Java no longer brings along.
const JAXB: [&str; 4] = ["jaxb-runtime", "jaxb-core", "istack-commons-runtime", "txw2"];

pub fn has_gnumeric() -> bool {
    is_installed(Command::new("ssconvert").arg("--version"), "gnumeric")
}

pub fn has_schema_checker() -> bool {
    is_installed(Command::new(repository(SCHEMA_CHECKER)).arg("--help"), INSTALLER)
}

pub fn has_verapdf() -> bool {
    is_installed(
        Command::new("jar").arg("--list").arg("--file").arg(repository(VERAPDF)),
        INSTALLER,
    )
}

/// Like Excel, and unlike LibreOffice, Gnumeric's SUMPRODUCT takes no TRUE for a 1.
pub fn recompute_in_gnumeric(workbook: &Path, result: &Path) {
    let parts = package::unzip(&std::fs::read(workbook).unwrap());
    let adapted =
        parts.into_iter().map(|(name, content)| match name.starts_with("xl/worksheets/sheet") {
            true => (name, for_gnumeric(str::from_utf8(&content).unwrap()).into_bytes()),
            false => (name, content),
        });
    let source = result.with_extension("source.xlsx");
    std::fs::write(&source, package::zip(adapted)).unwrap();
    output_of(Command::new("ssconvert").arg("--recalc").arg(source).arg(result));
}

/// Rewrites the two things that Gnumeric reads otherwise than Excel.
fn for_gnumeric(sheet: &str) -> String {
    // It computes on arrays inside SUMPRODUCT only in an array formula.
    let formula = Regex::new(r#"(?<cell><c r="(?<at>[A-Z0-9]+)"[^>]*>)<f>(?<text>[^<]*)"#).unwrap();
    let sheet =
        formula.replace_all(sheet, |found: &Captures| match found["text"].contains("SUMPRODUCT") {
            true => format!(
                r#"{}<f t="array" ref="{}">{}"#,
                &found["cell"], &found["at"], &found["text"]
            ),
            false => found[0].to_owned(),
        });
    // Its INDEX refuses a range of one cell.
    let index = Regex::new(
        r"INDEX\((?<sheet>[^(),$]*)(?<first>[$A-Z0-9]+):(?<last>[$A-Z0-9]+),(?<position>[^(),]+)\)",
    )
    .unwrap();
    let sheet =
        index.replace_all(&sheet, |found: &Captures| match found["first"] == found["last"] {
            true => {
                format!("IF({}=1,{}{},NA())", &found["position"], &found["sheet"], &found["first"])
            }
            false => found[0].to_owned(),
        });
    sheet.into_owned()
}

#[track_caller]
pub fn assert_valid_ooxml(workbook: &Path) {
    output_of(Command::new(repository(SCHEMA_CHECKER)).arg(workbook));
}

/// One line for each file under PDF/A-2b, and one under PDF/UA-1. A good one starts with `ok`.
pub fn pdf_verdicts(files: &[PathBuf]) -> Vec<String> {
    let libraries = JAXB.map(|name| PathBuf::from(format!("/usr/share/java/{name}.jar")));
    let class_path = std::env::join_paths([repository(VERAPDF)].iter().chain(&libraries)).unwrap();
    let mut java = Command::new("java");
    java.arg("-cp").arg(class_path).arg(repository("tests/checkers/PdfStandards.java")).args(files);
    output_of(&mut java).lines().map(str::to_owned).collect()
}
