//! What a file's ending promises.

use std::path::Path;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Claim {
    Workbook,
    Table,
    /// Text that is a table only if its header is one of ours.
    Text,
    /// It counts if its content is a workbook or a page with a table.
    Unknown,
    /// It may hold buildings, in a format that we do not read; as in "eine Access-Datenbank".
    Unreadable(&'static str),
    /// It may show buildings, but it is more often a letter or a printed price sheet.
    Document,
    /// Reading it would count its buildings twice.
    Backup,
    Irrelevant,
}

const CLAIMS: [(&str, Claim); 14] = [
    ("xlsx xlsm xlsb xls xltx xltm xlt ods ots fods", Claim::Workbook),
    ("csv tsv", Claim::Table),
    // Excel's "Unicode text" is a txt file.
    ("txt tab dat asc", Claim::Text),
    ("numbers", Claim::Unreadable("eine Mappe aus Apple Numbers")),
    ("gsheet", Claim::Unreadable("nur ein Verweis auf Google Tabellen")),
    ("mdb accdb odb dbf sqlite gpkg", Claim::Unreadable("eine Datenbank")),
    ("zip 7z rar gz tar", Claim::Unreadable("ein gepacktes Archiv")),
    (
        "slk sylk dif prn wk1 wks sxc pmdx",
        Claim::Unreadable("eine Tabelle in einem seltenen Format"),
    ),
    ("msg eml", Claim::Unreadable("eine E-Mail")),
    ("lnk url", Claim::Unreadable("nur eine Verknüpfung")),
    ("pdf doc docx odt rtf", Claim::Document),
    ("bak old orig tmp xlk", Claim::Backup),
    ("png jpg jpeg gif svg bmp tif tiff heic ttf otf ttc typ md exe dll", Claim::Irrelevant),
    ("ini db ppt pptx odp mp4 mov", Claim::Irrelevant),
];

impl Claim {
    pub fn of(path: &Path) -> Self {
        let ending = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
        let listed =
            CLAIMS.iter().find(|(endings, _)| endings.split(' ').any(|known| known == ending));
        listed.map_or(Self::Unknown, |(_, claim)| *claim)
    }

    /// Whether a file of this kind that cannot be read is a loss.
    pub fn promises_a_table(self) -> bool {
        matches!(self, Self::Workbook | Self::Table)
    }
}
