//! Each rival model against values computed separately from its published equations and constants.

use flowstress_core::{
    Heating, Loading, Material, Metal, Model, ShearModulus, StrainMeasure, simulate,
};
use flowstress_testing::assert_relative;

fn metal(name: &str) -> Metal {
    Metal::built_in(name).unwrap()
}

fn with_modulus(name: &str, shear_modulus: ShearModulus) -> Metal {
    let mut metal = metal(name);
    metal.shear_modulus = shear_modulus;
    metal
}

fn varshni(at_zero_mpa: f64, drop_mpa: f64, scale_k: f64) -> ShearModulus {
    ShearModulus::Varshni { at_zero_mpa, drop_mpa, scale_k }
}

fn linear(at_zero_mpa: f64, drop_mpa_per_k: f64) -> ShearModulus {
    ShearModulus::Linear { at_zero_mpa, drop_mpa_per_k }
}

/// A material from text such as `"A=90 B=292"`.
fn material(metal: Metal, model: Model, values: &str) -> Material {
    let pairs = values.split_whitespace().map(|pair| pair.split_once('=').unwrap());
    let values: Vec<_> = pairs.map(|(name, value)| (name, value.parse().unwrap())).collect();
    Material::new(metal, model, &values).unwrap()
}

#[track_caller]
fn check(material: &Material, [plastic_strain, rate, kelvin]: [f64; 3], expected_mpa: f64) {
    let loading = Loading::new(kelvin, rate).with_measure(StrainMeasure::Plastic);
    let stress = simulate(material, &loading, &[plastic_strain]).unwrap().stress_mpa[0];
    assert!((stress - expected_mpa).abs() <= 0.01, "{stress} is not {expected_mpa}");
}

fn johnson_cook_copper() -> Material {
    material(metal("ofhc-copper"), Model::JohnsonCook, "A=90 B=292 n=0.31 C=0.025 m=1.09")
}

#[test]
fn johnson_cook() {
    check(&johnson_cook_copper(), [0.2, 1000.0, 500.0], 261.90);
    let iron =
        material(metal("armco-iron"), Model::JohnsonCook, "A=175 B=380 n=0.32 C=0.06 m=0.55");
    check(&iron, [0.2, 1000.0, 500.0], 380.79);
    let steel =
        material(metal("4340-steel"), Model::JohnsonCook, "A=792 B=510 n=0.26 C=0.014 m=1.03");
    check(&steel, [0.1, 0.001, 298.0], 968.57);
    // Nothing strengthens below the reference temperature.
    check(&steel, [0.0, 1.0, 77.0], 792.0);
}

#[test]
fn zerilli_armstrong() {
    let at = [0.2, 1000.0, 300.0];
    let of = |name, values| material(metal(name), Model::ZerilliArmstrong, values);
    check(&of("ofhc-copper", "c0=65 c2=890 c3=0.0028 c4=0.000115"), at, 283.07);
    check(&of("armco-iron", "c0=65 c1=1033 c3=0.00698 c4=0.000415 c5=266 n=0.289"), at, 532.80);
    let tantalum = of("tantalum", "c0=140 c1=1750 c3=0.00975 c4=0.000675 c5=650 n=0.65");
    check(&tantalum, at, 748.73);
    let warnings = simulate(&tantalum, &Loading::new(300.0, 3e6), &[0.1]).unwrap().warnings;
    assert!(warnings[0].contains("stronger as it warms"));
}

#[test]
fn mts() {
    let values = "sigma_a=40 sigma_i=0 g_i=1 a0=2390 a1=12 a2=1.696 sigma_es0=770 g_es=0.2625";
    let copper =
        material(with_modulus("ofhc-copper", varshni(47700.0, 3000.0, 180.0)), Model::Mts, values);
    check(&copper, [0.2, 1000.0, 300.0], 275.65);
    check(&copper, [0.5, 0.001, 600.0], 164.92);
    let values = "sigma_a=40 sigma_i=1341 g_i=1.161 a0=6000 a3=2.0758 theta_4=200 a=3 \
                  sigma_es0=822 g_es=0.112 k_b3=0.905";
    let hy_100 =
        material(with_modulus("4340-steel", varshni(71460.0, 2900.0, 204.0)), Model::Mts, values);
    check(&hy_100, [0.1, 1000.0, 300.0], 1110.03);
}

#[test]
fn ptw() {
    let values =
        "theta=0.025 p=2 s0=0.0085 s_inf=0.00055 y0=0.0001 y_inf=0.0001 kappa=0.11 gamma=1e-5";
    let modulus = linear(51800.0, 51800.0 * 0.2 / 1356.0);
    let copper = material(with_modulus("ofhc-copper", modulus), Model::Ptw, values);
    check(&copper, [0.2, 1000.0, 300.0], 299.70);
    check(&copper, [0.2, 1e9, 300.0], 1566.73);
    let values = "theta=0.02 p=0 s0=0.012 s_inf=0.00325 y0=0.01 y_inf=0.00125 kappa=0.6 gamma=4e-5 \
                  y1=0.012 y2=0.4 beta=0.23 M=180.948";
    let modulus = linear(72200.0, 72200.0 * 0.23 / 3290.0);
    check(
        &material(with_modulus("tantalum", modulus), Model::Ptw, values),
        [0.2, 1000.0, 300.0],
        836.48,
    );
}

/// Tize Mha and others (Metals 13, 2023) give polynomials of degree 9, and ours are cubics. So each
/// check takes the four constants from their polynomials at its strain.
#[test]
fn arrhenius() {
    const POLYNOMIALS: [[f64; 10]; 4] = [
        [
            0.0407, -0.5167, 6.3912, -47.3364, 220.0014, -654.4553, 1242.1, -1452.3, 952.0619,
            -267.4994,
        ],
        [
            4.8217, 3.2814, 71.5963, -1956.2, 14461.0, -54310.0, 117610.0, -148820.0, 102390.0,
            -29621.0,
        ],
        [0.467, -0.6517, 7.6084, -48.016, 66.795, 468.8898, -2303.2, 4370.7, -3939.4, 1397.0],
        [
            35.8092, -58.822, 740.3303, -5049.3, 11305.0, 20220.0, -153870.0, 317980.0, -297250.0,
            107590.0,
        ],
    ];
    for (at, expected) in
        [([0.1, 1.0, 1323.15], 91.26), ([0.3, 1.0, 1423.15], 82.84), ([0.3, 0.01, 1473.15], 27.56)]
    {
        let [alpha, n, q, ln_a] =
            POLYNOMIALS.map(|terms| terms.iter().rfold(0.0, |sum, term| sum * at[0] + term));
        // Terms that cancel at this strain, by the definition of the Chebyshev polynomials.
        let angle = (2.0 * at[0] - 1.0f64).acos();
        let n_0 = n - (0.5 * angle.cos() - 0.3 * (2.0 * angle).cos() + 0.2 * (3.0 * angle).cos());
        let values = format!(
            "alpha_0={alpha} n_0={n_0} n_1=0.5 n_2=-0.3 n_3=0.2 Q_0={} lnA_ref_0={} T_ref=1400 \
             alpha_1=0 alpha_2=0 alpha_3=0 Q_1=0 Q_2=0 Q_3=0 lnA_ref_1=0 lnA_ref_2=0 lnA_ref_3=0",
            q * 1e3,
            ln_a - q * 1e6 / (8.314 * 1400.0)
        );
        check(&material(metal("4340-steel"), Model::Arrhenius, &values), at, expected);
    }
}

#[test]
fn hensel_spittel() {
    let of = |values: &str| material(metal("4340-steel"), Model::HenselSpittel, values);
    let c45 = "A=3268.49 m1=-0.00267855 m2=0.34446 m4=0.000551814 m5=-0.00132042 m7=0.0166334 m3=0 m8=0.000149907";
    check(&of(&format!("{c45} strain_offset=0.1 rate_offset=0.1")), [0.3, 10.0, 1273.15], 149.65);
    check(&of(&format!("{c45} strain_offset=0")), [0.3, 10.0, 1273.15], 149.07);
    let steel =
        of("A=5954 m1=-0.0033576 m2=0.2641 m4=0.00022688 m5=-0.00042163 m7=-0.0561 m3=-0.0868 \
                    m8=0.0002264 strain_offset=0");
    check(&steel, [0.3, 1.0, 1423.15], 78.99);
    check(&steel, [0.1, 0.01, 1323.15], 45.50);
}

#[test]
fn voce() {
    let values = "sigma_a=40 y0=0 g_y=1 v0=0.01614 g_v=0.2625 theta=0.05";
    let copper =
        material(with_modulus("ofhc-copper", varshni(47700.0, 3000.0, 180.0)), Model::Voce, values);
    check(&copper, [0.2, 1000.0, 300.0], 349.33);
    check(&copper, [0.5, 0.001, 600.0], 246.79);
    let (y0, g_y, y_cap) = ((-1.4819f64).exp(), 1.0 / 9.6187, (-5.0486f64).exp());
    let values = format!(
        "sigma_a=0 y0={y0} g_y={g_y} y_cap={y_cap} v0=0.01 g_v=1 theta=0.05 rate_0=1e10 k_b3=0.90516"
    );
    let modulus = linear(236951.0 / 2.6, 78.2759 / 2.6);
    check(
        &material(with_modulus("4340-steel", modulus), Model::Voce, &values),
        [0.0, 1e-4, 900.0],
        281.73,
    );
}

#[test]
fn total_strain_splits_into_hookes_law_and_the_flow_stress() {
    let copper = johnson_cook_copper();
    let strains = [0.0005, 0.00074, 0.001, 0.01, 0.5];
    let curve = simulate(&copper, &Loading::new(298.0, 1.0), &strains).unwrap();
    assert_relative(curve.stress_mpa[0], copper.metal.young_modulus_mpa(298.0) * 0.0005, 1e-12);
    for (stress, plastic) in curve.stress_mpa.iter().zip(&curve.plastic_strain).skip(1) {
        assert_relative(*stress, 90.0 + 292.0 * plastic.powf(0.31), 1e-7);
    }
}

/// With `m = 1`, the distance to melting decays exponentially with the isothermal work.
#[test]
fn adiabatic_johnson_cook_has_a_closed_form() {
    let mut copper = johnson_cook_copper();
    copper.set("m", 1.0).unwrap();
    copper.heating = Heating::Adiabatic;
    let loading = Loading::new(298.0, 1.0).with_measure(StrainMeasure::Plastic);
    let curve = simulate(&copper, &loading, &[0.8]).unwrap();
    let work_mpa = 90.0 * 0.8 + 292.0 * 0.8f64.powf(1.31) / 1.31;
    let remaining = (-0.9e6 * work_mpa / (8960.0 * 383.0 * (1356.0 - 298.0))).exp();
    assert_relative(curve.temperature_k[0], 1356.0 - (1356.0 - 298.0) * remaining, 1e-5);
    assert_relative(curve.stress_mpa[0], (90.0 + 292.0 * 0.8f64.powf(0.31)) * remaining, 1e-5);
}
