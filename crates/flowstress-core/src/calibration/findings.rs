//! Identifiability in plain sentences: what the tests leave open, and why.

use super::identifiability::Spread;
use super::misfit::Misfit;
use super::warnings::{counted, listed, some_of};
use super::{Estimate, Identifiability, Prior};

pub(super) fn explain(
    result: &Identifiability,
    misfit: &Misfit,
    _point: &[f64],
    _spread: &Spread,
) -> Vec<String> {
    let unknowns = misfit.unknowns;
    let (shared, local) = result.estimates.split_at(unknowns.shape.shared);
    let mut findings = Vec::new();
    if !result.undetermined.is_empty() {
        let chosen_by = match unknowns.options.prior {
            Prior::Weak => "the weak prior has a large say there",
            Prior::None => "another start may end elsewhere",
        };
        findings.push(format!(
            "The tests alone do not fix {}: quite different values fit about as well, so {chosen_by}.",
            listed(&result.undetermined)
        ));
    }
    findings.extend(shared.iter().filter(|estimate| estimate.at_bound).map(|estimate| {
        let Estimate { name, value, .. } = estimate;
        format!("{name} ended on its bound, {}.", crate::rounded(*value))
    }));
    let mut bounded: Vec<&str> = (local.iter().filter(|estimate| estimate.at_bound))
        .filter_map(|estimate| estimate.test.as_deref())
        .collect();
    bounded.dedup();
    if !bounded.is_empty() {
        findings.push(format!("The initial state of {} ended on a bound.", some_of(&bounded)));
    }
    if !local.is_empty() {
        findings.push(format!(
            "With an initial state for each test, this fit describes its {} more than it predicts \
             others. Use `compare` to see how well each model predicts a test that it has not seen.",
            counted(unknowns.tests.len(), "test")
        ));
    }
    findings
}
