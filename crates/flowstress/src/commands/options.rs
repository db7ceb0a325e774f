//! Options that several commands share.

use std::path::{Path, PathBuf};
use std::str::FromStr;

use flowstress_core::{Error, Heating, Material, Result};
use flowstress_io::material_file::{self, FILE_NAME};
use flowstress_io::quantity::Quantity;

use crate::terminal;

/// The choice that `text` names, if the option was given.
pub fn choice<T: FromStr<Err = Error>>(option: &str, text: Option<&str>) -> Result<Option<T>> {
    text.map(|name| name.parse().map_err(|error: Error| error.at(option))).transpose()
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
}

/// Loads a material, and says so if a published one hides the user's own of the same name.
pub fn load_material(name_or_path: &Path) -> Result<Material> {
    let name = name_or_path.to_string_lossy();
    let has_own = name_or_path.is_file() || name_or_path.join(FILE_NAME).is_file();
    if has_own && Material::published(&name).is_ok() {
        terminal::warn([format!("this is the published {name}; for your own, write ./{name}")]);
    }
    material_file::load_material(name_or_path)
}

#[derive(clap::Args)]
pub struct HeatingArgs {
    /// isothermal, adiabatic, or auto for adiabatic from 10/s
    /// [default: isothermal, or what the material was fitted with]
    #[arg(long, value_name = "KIND")]
    heating: Option<String>,
    /// The share of plastic work that turns into heat [default: 0.9, or the material's]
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
