//! What a user should know about a fit or a score, in words.

use super::{Fit, Prior, Stop};
use crate::{Heating, Material, StrainMeasure, Test, rounded};

/// Warming by this much softens most metals by a percent or more.
const NOTICEABLE_WARMING_K: f64 = 10.0;

/// A longer list of tests is cut short.
const MOST_NAMES: usize = 3;

/// The material's cautions for each test. Tests with the same caution share a line.
pub(super) fn of_material(material: &Material, tests: &[Test]) -> Vec<String> {
    let mut groups: Vec<(String, Vec<&str>)> = Vec::new();
    for test in tests {
        let largest_strain = test.strain().iter().copied().fold(0.0, f64::max);
        for caution in material.cautions(&test.loading, largest_strain) {
            match groups.iter_mut().find(|group| group.0 == caution) {
                Some(group) => group.1.push(&test.name),
                None => groups.push((caution, vec![&test.name])),
            }
        }
    }
    groups.iter().map(|(caution, names)| format!("{}: {caution}", some_of(names))).collect()
}

pub(super) fn of_stop(stop: Stop, prior: Prior) -> Option<String> {
    let way_out = match stop {
        Stop::Converged => return None,
        Stop::StepLimit => "raise the step limit, or fix a parameter",
        Stop::Blocked => {
            "leave out the most extreme tests, fix a parameter, or choose another model"
        }
    };
    let restraint = if prior == Prior::None { "use the weak prior, " } else { "" };
    Some(format!("{}; {restraint}{way_out}", stop.explanation()))
}

pub(super) fn of_poor_fit(fit: &Fit) -> Option<String> {
    let worst = fit.tests.iter().max_by(|a, b| a.rms_mpa.total_cmp(&b.rms_mpa))?;
    fit.is_poor().then(|| {
        format!(
            "the fit is poor: its error is {:.0} % of the mean stress, and largest in {}; \
             check the units, conditions and metal, or try other models with `compare`",
            100.0 * fit.rms_mpa / fit.mean_stress_mpa,
            worst.name
        )
    })
}

/// Warns of fast tests that were fitted as isothermal although they must have warmed.
pub(super) fn of_heating(material: &Material, tests: &[Test]) -> Option<String> {
    let overlooked = |test: &&Test| {
        let rate_per_s = test.loading.rate_per_s;
        Heating::Auto.is_adiabatic_at(rate_per_s) && !material.heating.is_adiabatic_at(rate_per_s)
    };
    let warming_k_per_mpa = material.metal.warming_k_per_mpa(material.heat_fraction);
    let (names, warmings_k): (Vec<&str>, Vec<f64>) = (tests.iter().filter(overlooked))
        .map(|test| (test.name.as_str(), warming_k_per_mpa * plastic_work_mpa(material, test)))
        .filter(|&(_, warming_k)| warming_k >= NOTICEABLE_WARMING_K)
        .unzip();
    let most_k = warmings_k.into_iter().reduce(f64::max)?;
    Some(format!(
        "{} ran fast enough to warm by up to {most_k:.0} K, but the fit is isothermal. Its \
         parameters include that softening, so a solver that adds heating would count it twice; \
         for such a solver, fit with `--heating auto` (adiabatic from {} /s)",
        some_of(&names),
        rounded(Heating::ADIABATIC_FROM_PER_S)
    ))
}

/// The area under the measured curve, whose first stress stands in for all before it.
fn plastic_work_mpa(material: &Material, test: &Test) -> f64 {
    let compliance = match test.loading.measure {
        StrainMeasure::Total => {
            material.metal.young_modulus_mpa(test.loading.temperature_k).recip()
        }
        StrainMeasure::Plastic => 0.0,
    };
    let (mut work_mpa, mut last) = (0.0, (0.0, test.stress_mpa()[0]));
    for (strain, &stress_mpa) in test.strain().iter().zip(test.stress_mpa()) {
        let plastic_strain = strain - compliance * stress_mpa;
        work_mpa += 0.5 * (stress_mpa + last.1) * (plastic_strain - last.0);
        last = (plastic_strain, stress_mpa);
    }
    work_mpa
}

/// Names as in a sentence: "a, b and c".
pub(super) fn listed(names: &[impl AsRef<str>]) -> String {
    let names: Vec<&str> = names.iter().map(AsRef::as_ref).collect();
    match names.split_last() {
        Some((last, others @ [_, ..])) => format!("{} and {last}", others.join(", ")),
        _ => names.concat(),
    }
}

/// [`listed`] for the names of tests, of which there may be hundreds.
pub(super) fn some_of(names: &[&str]) -> String {
    if names.len() <= MOST_NAMES {
        return listed(names);
    }
    let shown = MOST_NAMES - 1;
    format!("{} and {} other tests", names[..shown].join(", "), names.len() - shown)
}

/// "1 test" or "2 tests".
pub(super) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
