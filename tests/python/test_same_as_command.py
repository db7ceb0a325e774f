"""Python and the command give the same numbers, to the last digit."""

import inspect
import re

import pytest

import flowstress as fs

HOLD = {"time_s": [0, 200, 300], "strain": [0, 0.2, 0.2]}


@pytest.mark.parametrize(
    ("options", "keywords"),
    [
        ("--temperature 298 --rate 451", {"temperature": 298, "rate": 451}),
        (
            "--temperature 77F --rate 2%/min --strain 30% --points 7 --at 0.011 --chi-i 0.17",
            {"temperature": "77F", "rate": "2%/min", "strain": "30%", "points": 7}
            | {"at": [0.011], "chi_i": 0.17},
        ),
        (
            "--temperature 400 --rate 1e3 --at 0.3,5% --heating auto --heat-fraction 80% "
            "--set K_rho=2 --strain-measure plastic",
            {"temperature": 400, "rate": 1e3, "strain": [0.3, "5%"], "heating": "auto"}
            | {"heat_fraction": "80%", "set": {"K_rho": 2}, "strain_measure": "plastic"},
        ),
        (
            "--temperature 298 --rate 1 --texture brass --direction 1,1,0 --scheme schmid",
            {"temperature": 298, "rate": 1, "texture": "brass", "direction": (1, 1, 0)}
            | {"scheme": "schmid"},
        ),
    ],
)
def test_simulate(command, tmp_path, options, keywords):
    fs.simulate("ofhc-copper", output=tmp_path / "curve.csv", **keywords)
    assert (tmp_path / "curve.csv").read_text() == command("simulate ofhc-copper", options)


def test_history_from_a_file_and_from_columns(command, tmp_path):
    file = tmp_path / "hold.csv"
    file.write_text("time_s,strain\n0,0\n200,0.2\n300,0.2\n")
    printed = command("simulate ofhc-copper --temperature 298 --history", file)
    for history in (file, HOLD):
        fs.simulate("ofhc-copper", temperature=298, history=history, output=tmp_path / "out.csv")
        assert (tmp_path / "out.csv").read_text() == printed


def test_fit_and_score(command, example, tmp_path):
    options = "--initial-state shared --prior none --fix T_P=65212 --starts 3 --seed 7"
    window = "--min-strain 2% --max-strain 0.4 --json"
    printed = command("fit", example, "--metal ofhc-copper", options, window, "-o", tmp_path / "a")
    limits = {"min_strain": "2%", "max_strain": 0.4}
    fit = fs.fit(
        example,
        metal="ofhc-copper",
        initial_state="shared",
        prior="none",
        fix={"T_P": 65212},
        starts=3,
        seed=7,
        output=tmp_path / "b",
        **limits,
    )
    assert fit.to_dict() == printed
    assert (fit.rms, fit.parameters) == (printed["rms_MPa"], printed["parameters"])
    for name in ("material.toml", "curves.csv"):
        assert (tmp_path / "a" / name).read_text() == (tmp_path / "b" / name).read_text()
    score = fs.score(fit.material, example, **limits)
    assert score.to_dict() == command("score", tmp_path / "a", example, window)


def test_posterior_and_bands(command, example, tmp_path):
    options = "--model voce --starts 2 --seed 3 --posterior --chains 2 --draws 50 --warm-up 50"
    printed = command("fit", example, "--metal ofhc-copper --json", options, "-o", tmp_path)
    fit = fs.fit(example, metal="ofhc-copper", model="voce", starts=2, seed=3)
    posterior = fs.posterior(fit, chains=2, draws=50, warm_up=50)
    assert posterior.fit.to_dict() == printed
    fs.simulate(posterior.material, temperature=400, rate=1, points=5, output=tmp_path / "c.csv")
    banded = command("simulate", tmp_path, "--temperature 400 --rate 1 --points 5")
    assert (tmp_path / "c.csv").read_text() == banded


def test_compare(command, example):
    models = ["voce", "johnson-cook"]
    comparison = fs.compare(example, metal="ofhc-copper", models=models, starts=2)
    options = "--metal ofhc-copper --models voce,johnson-cook --starts 2 --json"
    assert comparison.to_dict() == command("compare", example, options)


def test_export(command):
    card = fs.export(
        "4340-steel", to="ls-dyna", units="si", rate=(100, 1e3), temperature=("25C", "200C"), id=3
    )
    options = "--to ls-dyna --units si --rate 100:1e3 --temperature 25C:200C --id 3 --json"
    assert card.to_dict() == command("export 4340-steel", options)


def test_average(command):
    texture = fs.read_texture("0.6*brass+0.4*s", orthotropic=True)
    average = fs.average(texture, lattice="bcc", direction=45, poisson=0.3)
    options = "--orthotropic --lattice bcc --direction 45 --poisson 0.3 --json"
    assert average.to_dict() == command("average 0.6*brass+0.4*s", options)


def test_inspect_and_materials(command, example):
    file = example / "298K-5.csv"
    assert fs.inspect(file) == command("inspect", file, "--json")
    assert fs.materials() == command("materials --json")


@pytest.mark.parametrize("name", ["simulate", "fit", "score", "compare", "export", "average"])
def test_every_option_is_a_keyword(command, name):
    options = re.findall(r"^ +(?:-\w, )?--([\w-]+)", command(name, "--help"), re.MULTILINE)
    keywords = {*inspect.signature(getattr(fs, name)).parameters, "help", "json", "threads"}
    if "texture" in keywords:
        keywords |= set(inspect.signature(fs.read_texture).parameters)
    assert len(options) > 5
    assert {option.replace("-", "_") for option in options} <= keywords
