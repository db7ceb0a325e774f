//! How often the 90 % bands and intervals hold the truth, on synthetic campaigns.
//! `docs/uncertainty.md` has the table. An argument multiplies the number of campaigns.

#[path = "../tests/uncertainty/campaign.rs"]
mod campaign;

use campaign::{Scatter, coverage};
use flowstress_core::Model;
use rayon::prelude::*;

const STUDIES: [(Model, Scatter, u64); 5] = [
    (Model::JohnsonCook, Scatter::Smooth, 100),
    (Model::JohnsonCook, Scatter::LevelAndTilt, 100),
    (Model::Tdt, Scatter::Smooth, 50),
    (Model::JohnsonCook, Scatter::OffsetAndRinging, 60),
    (Model::JohnsonCook, Scatter::SharedByMachine, 60),
];

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let times: u64 = std::env::args().nth(1).map_or(Ok(1), |text| text.parse())?;
    println!("| Model | Scatter | Campaigns | True curve | New specimen | Parameters |");
    println!("|---|---|---|---|---|---|");
    for (study, (model, scatter, campaigns)) in (0..).zip(STUDIES) {
        let count = campaigns * times.max(1);
        let shares: Vec<[f64; 3]> = (0..count)
            .into_par_iter()
            .map(|campaign| coverage(model, scatter, (study << 32) + campaign))
            .collect::<Result<_, _>>()?;
        let cells = [0, 1, 2].map(|column| {
            let percents = || shares.iter().map(|shares| 100.0 * shares[column]);
            let mean = percents().sum::<f64>() / count as f64;
            let squares: f64 = percents().map(|percent| (percent - mean).powi(2)).sum();
            format!("{mean:.1} ± {:.1} %", (squares / (count * (count - 1)) as f64).sqrt())
        });
        println!("| {model} | {scatter:?} | {count} | {} |", cells.join(" | "));
    }
    Ok(())
}
