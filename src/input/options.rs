//! What is known of a file before it is read.

use std::path::Path;

use super::kind::{Format, Kind};

#[derive(Debug, Clone, Default)]
pub(super) struct Options {
    pub kind: Option<Kind>,
    pub format: Option<Format>,
    /// Names, or positions from 1.
    pub columns: Vec<String>,
    pub header: Option<bool>,
    pub is_two_mode: bool,
    pub keeps_zeros: Option<bool>,
    /// In lower case, and without a further `.gz`.
    pub extension: String,
}

impl Options {
    pub fn for_file(&self, path: &Path) -> Self {
        let name = path.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
        let name = name.strip_suffix(".gz").unwrap_or(&name);
        let extension = name.rsplit_once('.').map_or("", |parts| parts.1).into();
        Self { extension, ..self.clone() }
    }

    /// Whether the user names this format, or else the extension does.
    pub fn names(&self, format: Format) -> bool {
        let by_extension = self.extension == format.name() && self.allows_network();
        self.format.map_or(by_extension, |stated| stated == format)
    }

    /// Whether the user has left it open that the file is a network in a format without columns.
    pub fn allows_network(&self) -> bool {
        self.kind.is_none_or(|kind| kind == Kind::Edges) && self.columns.is_empty()
    }
}
