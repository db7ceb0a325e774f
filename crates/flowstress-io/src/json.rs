//! The JSON that the commands print. Keys are only ever added, never renamed or removed.

use flowstress_core::{Material, Metal, Model};
use serde_json::{Map, Value, json};

/// Every published material, built-in metal and model.
pub fn catalogue() -> Value {
    let published = Material::published_names().flat_map(Material::published);
    let metals = Metal::built_in_names().flat_map(Metal::built_in);
    json!({
        "materials": published.map(|published| material(&published)).collect::<Value>(),
        "metals": metals.map(|built_in| metal(&built_in)).collect::<Value>(),
        "models": Model::ALL.iter().copied().map(model).collect::<Value>(),
    })
}

/// A material, less its posterior draws.
pub fn material(material: &Material) -> Value {
    json!({
        "name": material.name,
        "model": material.model(),
        "parameters": parameters(material),
        "test_states": material.test_states(),
        "heating": material.heating,
        "heat_fraction": material.heat_fraction,
        "ranges": material.ranges,
        "origin": material.origin,
        "metal": metal(&material.metal),
    })
}

/// A metal's constants, under the names that they have in a file.
pub fn metal(metal: &Metal) -> Value {
    json!(metal)
}

/// A model and the declaration of each of its parameters.
pub fn model(model: Model) -> Value {
    let parameters = model.parameters().iter().map(|parameter| {
        json!({
            "name": parameter.name,
            "unit": parameter.unit,
            "meaning": parameter.meaning,
            "bounds": parameter.bounds,
            "constant": parameter.is_constant(),
            "initial_state": parameter.is_initial_state(),
        })
    });
    json!({
        "model": model,
        "summary": model.summary(),
        "has_memory": model.has_memory(),
        "parameters": parameters.collect::<Value>(),
    })
}

fn parameters(material: &Material) -> Map<String, Value> {
    material.parameters().map(|(parameter, value)| (parameter.name.into(), value.into())).collect()
}
