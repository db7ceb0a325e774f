use flowstress_core::Model;
use flowstress_testing::assert_relative;

use crate::workplace::Workplace;

#[test]
fn every_model_goes_through_fit_score_and_simulate() {
    let place = Workplace::with_example();
    // The hot-working laws need hot tests: these are the example's, said to be of aluminium.
    let list = "file,temperature_K,strain_rate_per_s\n\
        298K-0.001.csv,600,0.001\n298K-5.csv,600,5\n496K-0.1.csv,680,0.1\n\
        732K-0.001.csv,760,0.001\n732K-5.csv,760,5\n";
    place.write("copper/hot.csv", list);
    place.write("steady.csv", "time_s,strain\n0,0\n3,0.3\n");
    for model in Model::ALL {
        let fit = place.run(&format!(
            "fit copper/hot.csv --metal al-6061 --model {model} --min-strain 5% \
             --heating adiabatic --heat-fraction 0.5 --starts 2 -o {model} --json"
        ));
        assert_eq!(fit.json()["model"], model.name());
        let score = place.run(&format!("score {model} copper/hot.csv --min-strain 5% --json"));
        assert_relative(score.rms_mpa(), fit.rms_mpa(), 1e-12);

        // The simulated curve of one test is as far from its points as the fit said.
        let text = place.read("copper/496K-0.1.csv");
        let points = text.lines().filter_map(|line| line.split_once(',')).skip(5);
        let (strains, measured): (Vec<&str>, Vec<&str>) = points.unzip();
        let simulate = format!("simulate {model} --temperature 680");
        let curve = place.run(&format!("{simulate} --rate 0.1 --at {}", strains.join(",")));
        let stresses = curve.column("stress_MPa");
        let squares = (stresses.iter().zip(&measured))
            .map(|(stress, cell)| (stress - cell.parse::<f64>().unwrap()).powi(2));
        let rms_mpa = (squares.sum::<f64>() / measured.len() as f64).sqrt();
        assert_relative(rms_mpa, fit.json()["tests"][2]["rms_MPa"].as_f64().unwrap(), 1e-6);

        let history = place.run(&format!("{simulate} --history steady.csv"));
        let at_30_percent = strains.iter().position(|strain| *strain == "0.30").unwrap();
        assert_relative(history.last_stress_mpa(), stresses[at_30_percent], 5e-4);
        assert_eq!(history.err.contains("no memory"), !model.has_memory(), "{model}");
    }
}
