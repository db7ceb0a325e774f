//! Options that several commands share.

use std::path::{Path, PathBuf};
use std::str::FromStr;

use flowstress_core::{Error, Heating, Material, Metal, Result};
use flowstress_io::material_file::{self, FILE_NAME};
use flowstress_io::quantity::Quantity;

use crate::terminal;

/// The choice that `name` stands for. An error names the `option`.
pub fn named<T: FromStr<Err = Error>>(option: &str, name: &str) -> Result<T> {
    name.parse().map_err(|error: Error| error.at(option))
}

/// The choice that `text` names, if the option was given.
pub fn choice<T: FromStr<Err = Error>>(option: &str, text: Option<&str>) -> Result<Option<T>> {
    text.map(|name| named(option, name)).transpose()
}

#[derive(clap::Args)]
pub struct MaterialArg {
    /// A published material, a material file, or the folder of a fit
    material: PathBuf,
}

impl MaterialArg {
    pub fn load(&self) -> Result<Material> {
        load_material(&self.material)
    }

    /// Whether the material is the file at `path`, by whatever name.
    pub fn is_at(&self, path: &Path) -> bool {
        let Ok(path) = path.canonicalize() else { return false };
        let files = [self.material.clone(), self.material.join(FILE_NAME)];
        files.iter().flat_map(|file| file.canonicalize()).any(|file| file == path)
    }
}

pub fn load_material(name_or_path: &Path) -> Result<Material> {
    warn_if_hidden(name_or_path, "published", |name| Material::published(name).is_ok());
    material_file::load_material(name_or_path)
}

/// The value of `--metal`.
pub fn load_metal(name_or_path: &Path) -> Result<Metal> {
    warn_if_hidden(name_or_path, "built-in", |name| Metal::built_in(name).is_ok());
    material_file::load_metal(name_or_path).map_err(|error| error.at("--metal"))
}

/// Says so if one of our names hides the user's own file or fit.
fn warn_if_hidden(name_or_path: &Path, kind: &str, is_ours: fn(&str) -> bool) {
    let name = name_or_path.to_string_lossy();
    let has_own = name_or_path.is_file() || name_or_path.join(FILE_NAME).is_file();
    if has_own && is_ours(&name) {
        terminal::warn([format!("this is the {kind} {name}; for your own, write ./{name}")]);
    }
}

#[derive(clap::Args)]
pub struct HeatingArgs {
    /// isothermal, adiabatic, or auto for adiabatic from 10/s
    /// [default: the material's]
    #[arg(long, value_name = "KIND")]
    heating: Option<String>,
    /// The share of plastic work that turns into heat [default: the material's]
    #[arg(long, value_name = "SHARE")]
    heat_fraction: Option<String>,
}

impl HeatingArgs {
    pub fn is_given(&self) -> bool {
        self.heating.is_some() || self.heat_fraction.is_some()
    }

    /// Replaces what the user asked to replace.
    pub fn apply(&self, heating: &mut Heating, heat_fraction: &mut f64) -> Result<()> {
        *heating = choice("--heating", self.heating.as_deref())?.unwrap_or(*heating);
        let option = "--heat-fraction";
        let Some(share) = Quantity::Share.optional(option, self.heat_fraction.as_ref())? else {
            return Ok(());
        };
        if *heating == Heating::Isothermal {
            return Err(Error::input("it has no effect on isothermal tests")
                .with_hint("add --heating adiabatic or --heating auto")
                .at(option));
        }
        *heat_fraction = share;
        Ok(())
    }
}
