"""From the paper's nine curves to a fit, a comparison of models and a solver card.

    python examples/paper_to_solver.py [FOLDER]

Le, Le and Tran fitted three tests each of copper, iron and steel. The curves here are synthetic:
they are computed from the published parameters, with 1 % of noise. Put your own tests in their
place. Only NumPy is needed.
"""

import sys
from pathlib import Path

import numpy as np

import flowstress as fs

LARGEST_STRAIN = {"ofhc-copper": 1.0, "armco-iron": 0.8, "4340-steel": 0.15}
MODELS = ["tdt-extended", "johnson-cook", "zerilli-armstrong", "voce"]


def synthetic_tests(name: str, noise: np.random.Generator) -> fs.TestSet:
    published = fs.material(name)
    strain = np.linspace(0.01, LARGEST_STRAIN[name], 30)
    tests = []
    for state in published.test_states:
        kelvin, rate = state["temperature_K"], state["rate_per_s"]
        curve = fs.simulate(published, temperature=kelvin, rate=rate, strain=strain)
        stress = curve.stress * noise.normal(1, 0.01, strain.size)
        label = f"synthetic {kelvin:.0f} K"
        tests.append(fs.Test(strain, stress, temperature=kelvin, rate=rate, name=label))
    return fs.read_tests(tests, metal=published.metal, min_strain=0.01)


def main(folder: Path) -> None:
    noise = np.random.default_rng(0)
    alloys = {name: synthetic_tests(name, noise) for name in LARGEST_STRAIN}

    # The paper's procedure: five parameters in common, and an initial state for each test.
    fits = {name: fs.fit(tests, output=folder / name) for name, tests in alloys.items()}
    for name, fit in fits.items():
        published = fs.score(name, alloys[name])
        print(f"{name}: RMS error {fit.rms:.2f} MPa, published values {published.rms:.2f} MPa")
        print(f"  three tests at one rate leave open: {', '.join(fit.undetermined) or 'nothing'}")

    # A close fit need not predict, so each test is held out in turn.
    comparison = fs.compare(alloys["ofhc-copper"], models=MODELS, output=folder / "comparison")
    print(f"\n{comparison.verdict}\n")

    card = fs.export(fits["ofhc-copper"].material, to="abaqus", output=folder / "copper.inp")
    print(card.summary)
    print(f"\nThe reports and the card are in {folder}")


if __name__ == "__main__":
    main(Path(sys.argv[1] if len(sys.argv) > 1 else "results"))
