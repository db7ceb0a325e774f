//! Figures, as SVG and PNG.
//!
//! A figure is a grid of panels, each with two axes and some series. Series that have a label
//! make up one legend, below the panels.

mod axis;
mod figure;
mod panel;
mod png;
mod series;
mod style;
pub(crate) mod svg;
#[cfg(test)]
mod tests;

use std::path::Path;

use flowstress_core::{Error, Result};

pub(crate) use axis::Axis;
pub(crate) use figure::Figure;
pub(crate) use panel::Panel;
pub(crate) use series::Series;
pub(crate) use style::{Color, Style};

/// Writes a figure as SVG or as PNG, whichever the extension of `path` names.
pub fn write(path: &Path, svg: &str) -> Result<()> {
    match extension(path).as_str() {
        "svg" => crate::output::write_file(path, svg),
        "png" => crate::output::write_file(path, png::render(svg)?),
        _ => Err(unknown_format(path, ".svg or .png")),
    }
}

/// The extension of `path` in lower case; empty if it has none.
pub(crate) fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_ascii_lowercase()
}

/// Refuses to write to `path`, whose extension is none of the `choices`.
pub(crate) fn unknown_format(path: &Path, choices: &str) -> Error {
    Error::input(format!("cannot tell in which format to write {}", path.display()))
        .with_hint(format!("end the name in {choices}"))
}
