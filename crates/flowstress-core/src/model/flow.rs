//! A model bound to its values, its metal, a texture and a way of heating.

use super::{Evolution, FlowCurve, INTERNAL_VARIABLES, MAX_PARAMETERS, Model, Point, Response};
use crate::number::{Dual, Real, Scalar};
use crate::{Heating, Loading, Metal, Result, TextureFactors};

/// All that an integrator needs to know of a material.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Flow<'a, S> {
    pub model: Model,
    /// In the order of the model's parameters, padded with zeros.
    pub values: [S; MAX_PARAMETERS],
    pub metal: &'a Metal,
    pub texture: TextureFactors,
    /// The warming for each MPa of plastic work; zero when isothermal.
    pub warming_k_per_mpa: f64,
}

impl<'a> Flow<'a, f64> {
    /// Isothermal flow of a metal with random grains.
    pub fn new(model: Model, values: &[f64], metal: &'a Metal) -> Self {
        let mut padded = [0.0; MAX_PARAMETERS];
        padded[..values.len()].copy_from_slice(values);
        Self {
            model,
            values: padded,
            metal,
            texture: TextureFactors::RANDOM,
            warming_k_per_mpa: 0.0,
        }
    }

    /// With the texture of `loading`, and the heating that applies at its rate.
    pub fn under(self, loading: &Loading, heating: Heating, heat_fraction: f64) -> Self {
        let kept = if heating.is_adiabatic_at(loading.rate_per_s) { heat_fraction } else { 0.0 };
        Self {
            texture: loading.texture,
            warming_k_per_mpa: self.metal.warming_k_per_mpa(kept),
            ..self
        }
    }

    /// The same flow, carrying derivatives by the parameters at the indices `free`.
    pub fn differentiated<const N: usize>(&self, free: &[usize]) -> Flow<'a, Dual<N>> {
        let mut flow = self.map(Dual::constant);
        for (variable, &index) in free.iter().enumerate() {
            flow.values[index] = Dual::variable(self.values[index], variable);
        }
        flow
    }

    /// Refuses a point at which the model's equations do not hold.
    pub fn require_domain(&self, at: &Point<f64>) -> Result<()> {
        self.model.require_domain(&self.values, &self.untextured(at))
    }
}

impl<'a, S: Scalar> Flow<'a, S> {
    /// The same flow in another number type.
    pub fn map<T>(&self, convert: impl FnMut(S) -> T) -> Flow<'a, T> {
        let Self { model, values, metal, texture, warming_k_per_mpa } = *self;
        Flow { model, values: values.map(convert), metal, texture, warming_k_per_mpa }
    }

    pub fn initial_internal(&self) -> [S; INTERNAL_VARIABLES] {
        self.model.initial_internal(&self.values)
    }

    /// The flow stress and the hardening at a point.
    #[inline]
    pub fn respond(&self, at: &Point<S>) -> Response<S> {
        if self.texture == TextureFactors::RANDOM {
            return self.model.respond(&self.values, self.metal, at);
        }
        self.textured(self.model.respond(&self.values, self.metal, &self.untextured(at)))
    }

    /// [`Flow::respond`] for every point with the temperature and the rate of `at`, and faster.
    pub fn flow_curve(&self, at: &Point<S>) -> Box<dyn FlowCurve<S> + '_> {
        let random = self.model.flow_curve(&self.values, self.metal, &self.untextured(at));
        if self.texture == TextureFactors::RANDOM {
            return random;
        }
        Box::new(move |plastic_strain, internal| {
            self.textured(random(self.untextured_strain(plastic_strain), internal))
        })
    }

    /// The response of this texture, from that of random grains.
    fn textured(&self, response: Response<S>) -> Response<S> {
        let strength = self.texture.strength;
        let evolution = response.evolution.map(|Evolution { slope, damping }| Evolution {
            slope: slope * strength,
            damping: damping * strength,
        });
        Response { stress_mpa: response.stress_mpa * strength, evolution }
    }

    /// The point at which a metal with random grains has done the same work at the same slip rate.
    fn untextured(&self, at: &Point<S>) -> Point<S> {
        Point {
            plastic_strain: self.untextured_strain(at.plastic_strain),
            ln_rate: at.ln_rate + self.texture.slip_rate.ln(),
            ..*at
        }
    }

    fn untextured_strain(&self, plastic_strain: S) -> S {
        plastic_strain * self.texture.strength
    }
}
