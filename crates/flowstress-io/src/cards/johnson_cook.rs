//! The Johnson-Cook law as solvers have it built in.

use flowstress_core::{Error, Material, Model, Result, rounded};

use super::accuracy::{self, Reading};
use super::grid::{Axis, Grid, Isothermal};
use super::text::as_written;
use super::{Card, Coverage, Form, Sheet, Solver, abaqus, ls_dyna, percent, radioss};

/// The model's rate factor levels off a little below this, which the native law cannot follow.
const SMALLEST_RATE_FACTOR: f64 = 0.02;

#[derive(Clone, Copy)]
pub(super) struct JohnsonCook {
    pub a_mpa: f64,
    pub b_mpa: f64,
    pub n: f64,
    pub c: f64,
    pub m: f64,
    pub reference_per_s: f64,
    pub reference_k: f64,
    pub melting_k: f64,
}

/// The native card, or `None` if a table is to be written in its place.
pub(super) fn card(sheet: &mut Sheet, coverage: &Coverage) -> Result<Option<Card>> {
    let (solver, form) = (sheet.options.solver, sheet.options.form);
    let (fitted, slowest) = (JohnsonCook::of(sheet.material), coverage.rate_per_s[0]);
    let obstacle = match fitted {
        Some(law) => law.obstacle(solver, slowest),
        None => Some("the material has another model"),
    };
    let fitted = match (fitted, form, obstacle) {
        (_, Some(Form::JohnsonCook), Some(obstacle)) => {
            return Err(Error::input(format!("there is no native Johnson-Cook card: {obstacle}"))
                .with_hint("export a table"));
        }
        (Some(_), None, Some(obstacle)) => {
            sheet.warn(format!("this is a table, not a native Johnson-Cook card: {obstacle}"));
            return Ok(None);
        }
        (Some(law), None | Some(Form::JohnsonCook), None) => law,
        _ => return Ok(None),
    };

    let law = fitted.referred_to(slowest.min(fitted.reference_per_s));
    if slowest < fitted.reference_per_s {
        let [from, to] = [fitted.reference_per_s, slowest].map(rounded);
        sheet.note(format!(
            "Solvers ignore rates below the reference rate, so that is moved from {from} to {to} \
             /s. A, B and C differ from the fit's so that the stress stays the same."
        ));
    }
    let mut grid = Grid::spanning(coverage);
    grid = Axis::ALL.into_iter().fold(grid, |grid, axis| grid.subdivided(axis, 2));
    let model = Isothermal::new(sheet.material);
    let accuracy = accuracy::measure(&model, &[law], &grid, sheet.options.tolerance)?;
    if !accuracy.within_tolerance {
        let largest = percent(accuracy.largest_error);
        sheet.warn(format!("the tolerance is NOT met: the error reaches {largest}; try --table"));
    }
    let keywords = match solver {
        Solver::Abaqus | Solver::Calculix => abaqus::johnson_cook(sheet, coverage, &law),
        Solver::LsDyna => ls_dyna::johnson_cook(sheet, coverage, &law),
        Solver::Radioss => radioss::johnson_cook(sheet, coverage, &law),
    };
    let card = Card {
        coverage: Some(*coverage),
        accuracy: Some(accuracy),
        ..sheet.blank(Form::JohnsonCook)
    };
    Ok(Some(sheet.finish(card, &keywords)))
}

/// Warns that a native card with a heat capacity has no field for the heat fraction.
pub(super) fn warn_of_full_heating(sheet: &mut Sheet, coverage: &Coverage, field: &str) {
    let remedy = match sheet.heat_fraction(coverage.rate_per_s[1]) {
        Some(1.0) => return,
        Some(fraction) => {
            format!("the fit kept {fraction} of it: to match, divide {field} by that")
        }
        None => format!("the material is isothermal: to match, multiply {field} by 1e9"),
    };
    sheet.warn(format!(
        "this card has no heat fraction, so expect all plastic work to heat the metal, but {remedy}, \
         or use --table"
    ));
}

impl JohnsonCook {
    pub fn of(material: &Material) -> Option<Self> {
        let value = |name: &str| {
            let mut parameters = material.parameters();
            parameters.find(|(parameter, _)| parameter.name == name).map(|(_, value)| value)
        };
        (material.model() == Model::JohnsonCook).then_some(())?;
        Some(Self {
            a_mpa: value("A")?,
            b_mpa: value("B")?,
            n: value("n")?,
            c: value("C")?,
            m: value("m")?,
            reference_per_s: value("rate_ref")?,
            reference_k: value("T_ref")?,
            melting_k: value("T_melt")?,
        })
    }

    fn rate_factor(&self, rate_per_s: f64) -> f64 {
        1.0 + self.c * (rate_per_s / self.reference_per_s).ln()
    }

    /// Why a solver's own law cannot stand for this one.
    fn obstacle(&self, solver: Solver, slowest_per_s: f64) -> Option<&'static str> {
        let radioss = solver == Solver::Radioss;
        let obstacles = [
            (solver == Solver::Calculix, "CalculiX 2.20 has no such law"),
            (self.a_mpa <= 0.0, "solvers need A above zero"),
            (radioss && self.n > 1.0, "Radioss refuses n above 1"),
            (radioss && self.reference_k <= 0.0, "Radioss takes a T_ref of 0 for 300 K"),
            (self.melting_k <= self.reference_k, "T_melt is not above T_ref"),
            (
                self.rate_factor(slowest_per_s) < SMALLEST_RATE_FACTOR,
                "the rate factor vanishes at the slowest rate",
            ),
        ];
        obstacles.into_iter().find_map(|(applies, obstacle)| applies.then_some(obstacle))
    }

    /// The same law about another reference rate, rounded as in the card.
    fn referred_to(&self, reference_per_s: f64) -> Self {
        let factor = self.rate_factor(reference_per_s);
        Self {
            a_mpa: as_written(self.a_mpa * factor),
            b_mpa: as_written(self.b_mpa * factor),
            n: as_written(self.n),
            c: as_written(self.c / factor),
            m: as_written(self.m),
            reference_per_s: as_written(reference_per_s),
            reference_k: as_written(self.reference_k),
            melting_k: as_written(self.melting_k),
        }
    }
}

impl Reading for JohnsonCook {
    fn curve(&self, strains: &[f64], rate_per_s: f64, temperature_k: f64) -> Vec<f64> {
        let homologous = (temperature_k - self.reference_k) / (self.melting_k - self.reference_k);
        let softening = 1.0 - homologous.clamp(0.0, 1.0).powf(self.m);
        let factor = self.rate_factor(rate_per_s).max(1.0) * softening;
        strains
            .iter()
            .map(|strain| (self.a_mpa + self.b_mpa * strain.powf(self.n)) * factor)
            .collect()
    }
}
