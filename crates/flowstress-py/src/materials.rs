//! Materials and metals.

use std::path::PathBuf;

use flowstress_core::{Error, Material, Metal, Model, Result};
use flowstress_io::quantity::Quantity;
use flowstress_io::{json, material_file};
use pyo3::prelude::*;
use serde_json::Value;

use crate::call::Call;
use crate::crossing::{Outcome, Plain};

#[pyfunction]
pub fn catalogue() -> Plain<Value> {
    Plain(json::catalogue())
}

#[pyfunction]
pub fn load_material(name_or_path: PathBuf) -> Outcome<Plain<Material>> {
    Ok(Plain(material_file::load_material(name_or_path)?))
}

#[pyfunction]
pub fn load_metal(name_or_path: PathBuf) -> Outcome<Plain<Metal>> {
    Ok(Plain(material_file::load_metal(name_or_path)?))
}

#[pyfunction]
pub fn new_material(metal: Plain<Metal>, model: &str, call: Call) -> Outcome<Plain<Material>> {
    let model: Model = model.parse()?;
    let values = call.values("parameters", model)?;
    let named: Vec<_> = values.iter().map(|(name, value)| (name.as_str(), *value)).collect();
    Ok(Plain(Material::new(metal.0, model, &named)?))
}

#[pyfunction]
pub fn adjust_material(material: Plain<Material>, call: Call) -> Outcome<Plain<Material>> {
    Ok(Plain(adjusted(material.0, &call, Material::clone)?))
}

/// The material with the values and the heating that the keywords give.
pub fn adjusted(
    mut material: Material,
    call: &Call,
    with_one_state: impl Fn(&Material) -> Material,
) -> Result<Material> {
    let mut values = call.values("set", material.model())?;
    for name in ["chi_i", "rho_i"] {
        let Some(value) = call.quantity(name, Quantity::Number)? else { continue };
        if values.iter().any(|(set, _)| set == name) {
            return Err(Error::input(format!("set gives {name} too")).with_hint("keep one of them"));
        }
        values.push((name.into(), value));
    }
    for (name, value) in values {
        if matches!(name.as_str(), "chi_i" | "rho_i") {
            material = with_one_state(&material);
        }
        material.set(&name, value)?;
    }
    call.apply_heating(&mut material.heating, &mut material.heat_fraction)?;
    Ok(material)
}

#[pyfunction]
pub fn material_json(material: Plain<Material>) -> Plain<Value> {
    Plain(json::material(&material.0))
}

#[pyfunction]
pub fn material_to_toml(material: Plain<Material>) -> Outcome<String> {
    Ok(material_file::to_toml(&material.0)?)
}

#[pyfunction]
pub fn material_from_toml(text: &str, file_name: &str) -> Outcome<Plain<Material>> {
    Ok(Plain(material_file::from_toml(text, file_name)?))
}
