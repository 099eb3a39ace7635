//! Where `--plot` goes. The path is checked before any work, so that nothing is lost to it.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use same_file::Handle;

use super::args::Problem;
use super::failure::{Failure, Result};
use super::terminal::tell;
use crate::plot::Plot;

pub enum Figure {
    File(PathBuf),
    /// `-`: standard output, with nothing else on it.
    Alone,
    /// A path that names the file behind standard output, which may be a log. It is appended to.
    Output,
    /// The same for standard error.
    Error,
}

impl Figure {
    pub fn check(path: Option<&Path>, problem: &Problem) -> Result<Option<Self>> {
        let Some(path) = path else { return Ok(None) };
        if path.as_os_str() == "-" {
            return Ok(Some(Self::Alone));
        }
        // Opening a pipe to compare it could block, and only a regular file can be lost.
        let handle = |path: &Path| path.is_file().then(|| Handle::from_path(path).ok()).flatten();
        let target = handle(path);
        let is_target = |other: Option<Handle>| target.is_some() && other == target;
        let input = problem.file.as_deref().and_then(|file| {
            if file.as_os_str() == "-" { Handle::stdin().ok() } else { handle(file) }
        });
        if is_target(input) {
            return Err(Failure::Usage(format!(
                "--plot {} would overwrite the input; choose another name",
                path.display()
            )));
        }
        if path.extension().is_some_and(|extension| !extension.eq_ignore_ascii_case("svg")) {
            let advice = "name it .svg, and convert it afterwards if you need another format";
            tell("note", format_args!("{} will hold SVG; {advice}", path.display()));
        }
        Ok(Some(match () {
            () if is_target(Handle::stdout().ok()) => Self::Output,
            () if is_target(Handle::stderr().ok()) => Self::Error,
            () => Self::File(path.into()),
        }))
    }

    pub fn save(&self, plot: &Plot) -> Result {
        let mut stream: Box<dyn Write> = match self {
            Self::File(path) => return Ok(plot.save(path)?),
            Self::Alone | Self::Output => Box::new(io::stdout()),
            Self::Error => Box::new(io::stderr()),
        };
        let svg = plot.to_svg()?;
        Failure::unless_written(stream.write_all(svg.as_bytes()).and_then(|()| stream.flush()))
    }
}
