//! A small reader for the measured families of curves, which the core crate cannot read itself.

use std::fs;

use flowstress_core::{Loading, Metal, Test};
use flowstress_testing::shared;

/// A list of tests, its metal, and the strain from which its points are plastic.
#[derive(Clone, Copy)]
pub struct Family(pub &'static str, pub &'static str, pub f64);

pub const PAPER_STEEL: Family =
    Family("steel-4340-johnson-cook-1985/hopkinson.csv", "4340-steel", 0.005);
pub const COPPER: Family = Family("copper-annealed-lanl/tests.csv", "ofhc-copper", 0.02);
pub const HOT_STEEL: Family = Family("steel-4340-lee-yeh-1997/tests.csv", "4340-steel", 0.01);
pub const ALUMINIUM: Family = Family("al-5083-gray-1994/tests.csv", "al-6061", 0.02);
pub const TITANIUM: Family = Family("ti-6al-4v-nemat-nasser-2001/tests.csv", "ti-6al-4v", 0.03);

impl Family {
    /// The tests and the metal, or `None` after a skip.
    pub fn load(self) -> Option<(Vec<Test>, Metal)> {
        let Self(list, metal, min_strain) = self;
        let list = shared(&format!("data/curves/{list}"))?;
        let rows = fs::read_to_string(&list).unwrap();
        let tests = rows.lines().skip(1).map(|row| {
            let cells: Vec<&str> = row.split(',').collect();
            let loading = Loading::new(cells[1].parse().unwrap(), cells[2].parse().unwrap());
            let strain_unit = if cells[6] == "percent" { 0.01 } else { 1.0 };
            let text = fs::read_to_string(list.with_file_name(cells[0])).unwrap();
            let (strain, stress_mpa): (Vec<f64>, Vec<f64>) = (text.lines().filter_map(two_numbers))
                .map(|(strain, stress_mpa)| (strain * strain_unit, stress_mpa))
                .filter(|&(strain, _)| strain >= min_strain)
                .unzip();
            Test::new(cells[0], loading, &strain, &stress_mpa).unwrap()
        });
        Some((tests.collect(), Metal::built_in(metal).unwrap()))
    }
}

fn two_numbers(line: &str) -> Option<(f64, f64)> {
    let mut cells = line.split([',', ' ', '\t']).filter(|cell| !cell.is_empty());
    Some((cells.next()?.parse().ok()?, cells.next()?.parse().ok()?))
}
