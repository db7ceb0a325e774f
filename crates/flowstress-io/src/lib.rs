//! Files for flowstress: test records, textures, materials, solver cards, plots and reports.

pub mod cards;
pub mod curve_file;
#[doc(hidden)]
pub mod front_end;
pub mod history_file;
mod input;
pub mod json;
mod label;
pub mod material_file;
pub mod output;
pub mod plot;
pub mod quantity;
pub mod reading;
pub mod report;
pub mod study;
pub mod texture;
