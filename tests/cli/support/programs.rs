//! LibreOffice and poppler. Without them a test skips aloud; in CI it fails.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs, io};

use tempfile::TempDir;

/// Otherwise LibreOffice trusts the stored results, and a comparison with them proves nothing.
const ALWAYS_RECALCULATE: &str = r#"<?xml version="1.0" encoding="UTF-8"?>
<oor:items xmlns:oor="http://openoffice.org/2001/registry">
<item oor:path="/org.openoffice.Office.Calc/Formula/Load"><prop oor:name="OOXMLRecalcMode" oor:op="fuse"><value>0</value></prop></item>
</oor:items>"#;

#[track_caller]
pub fn output_of(command: &mut Command) -> String {
    let output = command.output().unwrap();
    let [out, errors] =
        [output.stdout, output.stderr].map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
    assert!(output.status.success(), "{command:?}:\n{out}{errors}");
    out
}

pub fn is_installed(probe: &mut Command, package: &str) -> bool {
    if probe.output().is_ok_and(|output| output.status.success()) {
        return true;
    }
    assert!(env::var_os("CI").is_none(), "CI needs {package}");
    // Straight to the stream: the test harness hides what a passing test prints.
    let test = std::thread::current();
    _ = writeln!(io::stderr(), "SKIPPED {}: install {package}", test.name().unwrap_or_default());
    false
}

pub fn has_libreoffice() -> bool {
    is_installed(Command::new("soffice").arg("--version"), "libreoffice-calc")
}

pub fn has_poppler() -> bool {
    is_installed(Command::new("pdftotext").arg("-v"), "poppler-utils")
}

/// Recalculates the files and saves them in `folder`.
pub fn convert(files: &[PathBuf], format: &str, folder: &Path) {
    let profile = TempDir::new().unwrap();
    fs::create_dir(profile.path().join("user")).unwrap();
    fs::write(profile.path().join("user/registrymodifications.xcu"), ALWAYS_RECALCULATE).unwrap();
    let url = profile.path().to_string_lossy().replace('\\', "/");
    output_of(
        Command::new("soffice")
            .arg(format!("-env:UserInstallation=file:///{}", url.trim_start_matches('/')))
            .args(["--headless", "--convert-to", format, "--outdir"])
            .arg(folder)
            .args(files),
    );
}

/// One text per page, with single spaces between words.
pub fn pages(pdf: &Path, flags: &[&str]) -> Vec<String> {
    let text = output_of(Command::new("pdftotext").args(flags).arg(pdf).arg("-"));
    text.split_terminator('\u{c}')
        .map(|page| page.split_whitespace().collect::<Vec<_>>().join(" "))
        .collect()
}

/// What the first page holds in a rectangle, in millimetres from its top left corner.
pub fn text_within(pdf: &Path, [x, y, width, height]: [u32; 4]) -> String {
    let [x, y, width, height] = [x, y, width, height].map(|mm| (mm * 10).to_string());
    pages(pdf, &["-l", "1", "-r", "254", "-x", &x, "-y", &y, "-W", &width, "-H", &height]).concat()
}
