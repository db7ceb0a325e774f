"""Fitting a model to tests, sampling its posterior, and scoring a material against tests."""

from collections.abc import Mapping
from copy import deepcopy
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np

from . import _display, _native
from ._call import Array, Call, FilePath, ProgressLine, Quantity, Range, State, refuse_given
from ._errors import respelled, warn
from ._materials import Material, Metal, material_state
from ._posterior import Posterior
from ._tests import Tests, TestSet, plot_tests, read_tests

if TYPE_CHECKING:
    from matplotlib.axes import Axes


@dataclass(frozen=True, repr=False)
class Result:
    """What was found from the tests in `data`."""

    data: TestSet
    _state: State
    _json: State

    @property
    def warnings(self) -> list[str]:
        """What may be wrong with the tests or the result."""
        return list(map(respelled, self._json["warnings"]))

    def to_dict(self) -> dict[str, Any]:
        """What the command prints with `--json`."""
        return deepcopy(self._json)

    def _warn(self) -> None:
        # Those of the reading come first, and have been given.
        warn(self.warnings[len(self.data.warnings) :])


@dataclass(frozen=True, repr=False)
class Score(Result):
    """How well a material matches tests."""

    @property
    def rms(self) -> float:
        """The RMS error in MPa. A test counts by its weight, however many points it has."""
        return float(self._json["rms_MPa"])

    @property
    def tests(self) -> list[dict[str, Any]]:
        """Each test's `name`, `file`, conditions, `points` and `rms_MPa`."""
        return deepcopy(list(self._json["tests"]))

    @property
    def stress(self) -> list[Array]:
        """The model's stress in MPa at the points of each test in `data`."""
        return [np.array(test["stress_mpa"]) for test in self._scores()]

    def plot(self, ax: "Axes | None" = None) -> "Axes":
        """Draw the tests as points and the model as lines."""
        return plot_tests(self.data, self._scores(), ax)

    def _scores(self) -> list[State]:
        return list(self._state["tests"])

    def __repr__(self) -> str:
        return f"<Score on {len(self.data)} tests: RMS error {self.rms:.2f} MPa>"

    def _repr_html_(self) -> str:
        keys = ["name", "temperature_K", "strain_rate_per_s", "points", "rms_MPa"]
        rows = [[test[key] for key in keys] for test in self.tests]
        headings = ["test", "T (K)", "rate (1/s)", "points", "RMS (MPa)"]
        return _display.table(f"RMS error {self.rms:.2f} MPa", headings, rows)


@dataclass(frozen=True, repr=False)
class Fit(Score):
    """A calibrated material, how well it matches its tests, and how well they determine it."""

    _keywords: dict[str, str]

    @property
    def material(self) -> Material:
        """The result. With a posterior it carries draws, and its curves have bands."""
        return Material(self._state["fit"]["material"])

    @property
    def model(self) -> str:
        """The name of the model."""
        return self.material.model

    @property
    def parameters(self) -> dict[str, float]:
        """The value of each parameter. An initial state per test is in `tests`."""
        return self.material.parameters

    @property
    def converged(self) -> bool:
        """Whether the search ended in a minimum."""
        return bool(self._json["converged"])

    @property
    def undetermined(self) -> list[str]:
        """The parameters that the tests do not fix."""
        return list(self._json["undetermined"])

    @property
    def findings(self) -> list[str]:
        """What the tests leave open and why, in sentences."""
        return list(self._json["findings"])

    @property
    def estimates(self) -> list[dict[str, Any]]:
        """Each fitted `value` with its `name`, its `test` if it has one, and a 90 % `interval`."""
        return deepcopy(list(self._json["estimates"]))

    @property
    def next_test(self) -> dict[str, Any] | None:
        """The `temperature_K` and `strain_rate_per_s` to test next, if that was asked for."""
        return deepcopy(self._json.get("next_test"))

    @property
    def posterior(self) -> Posterior | None:
        """The posterior, if it was sampled."""
        return Posterior(self) if self._state["posterior"] else None

    def save(self, folder: FilePath) -> None:
        """Write `report.html`, `material.toml` and `curves.csv` into a folder."""
        _native.fit_report(self._state, self.data._state, folder, Call())

    def _scores(self) -> list[State]:
        return list(self._state["fit"]["tests"])

    def __repr__(self) -> str:
        doubts = [] if self.converged else ["not converged"]
        doubts += [f"undetermined: {' '.join(self.undetermined)}"] if self.undetermined else []
        summary = ", ".join([f"RMS error {self.rms:.2f} MPa", *doubts])
        return (
            f"<Fit of {self.model} to {len(self.data)} tests of {self.data.metal.name}: {summary}>"
        )

    def _repr_html_(self) -> str:
        return _display.framed(_native.fit_report(self._state, self.data._state, None, Call()))


def fit(
    tests: Tests,
    *,
    metal: Metal | FilePath | None = None,
    model: str | None = None,
    initial_state: str | None = None,
    prior: str | None = None,
    fix: Mapping[str, float] | None = None,
    min_strain: Quantity | None = None,
    max_strain: Quantity | None = None,
    heating: str | None = None,
    heat_fraction: Quantity | None = None,
    start: Mapping[str, float] | None = None,
    starts: int | None = None,
    max_steps: int | None = None,
    seed: int | None = None,
    posterior: bool = False,
    chains: int | None = None,
    draws: int | None = None,
    warm_up: int | None = None,
    target_acceptance: Quantity | None = None,
    next_test: bool = False,
    next_temperature: Range | None = None,
    next_rate: Range | None = None,
    output: FilePath | None = None,
    threads: int | None = None,
) -> Fit:
    """Calibrate a model on tests of one metal. The result does not depend on `threads`.

    Parameters
    ----------
    tests, metal, min_strain, max_strain
        As in `read_tests`.
    model
        One of `materials()["models"]`; "tdt" by default.
    initial_state
        "per-test" (the default for tdt) or "shared".
    prior
        "weak" (the default), or "none" for plain least squares.
    fix
        Parameters to hold, as in `{"T_P": 65212}`.
    heating, heat_fraction
        "isothermal" (the default), "adiabatic" or "auto", and the share of work that heats.
    start, starts, max_steps, seed
        Values for the first start, the number of starts, the steps from each, and the seed.
    posterior, chains, draws, warm_up, target_acceptance
        Sample the posterior too, as the function `posterior` does.
    next_test, next_temperature, next_rate
        Suggest the test that would cut the uncertainty most, within these ranges.
    output
        A folder for the report and the material file.
    """
    sampling = {
        "chains": chains,
        "draws": draws,
        "warm_up": warm_up,
        "target_acceptance": target_acceptance,
    }
    if not posterior:
        refuse_given("without posterior=True", **sampling)
    _native.require_folder(output)
    result = _run_fit(
        read_tests(tests, metal=metal, min_strain=min_strain, max_strain=max_strain),
        threads,
        model=model,
        initial_state=initial_state,
        prior=prior,
        fix=fix,
        heating=heating,
        heat_fraction=heat_fraction,
        start=start,
        starts=starts,
        max_steps=max_steps,
        seed=seed,
        posterior=bool(posterior),
        next_test=bool(next_test),
        next_temperature=next_temperature,
        next_rate=next_rate,
        **sampling,
    )
    if output is not None:
        result.save(output)
    return result


def posterior(
    fit: Fit,
    *,
    chains: int | None = None,
    draws: int | None = None,
    warm_up: int | None = None,
    target_acceptance: Quantity | None = None,
    threads: int | None = None,
) -> Posterior:
    """Sample the posterior of a fit, under its prior, its fixed values and its seed.

    By default 4 `chains` keep 500 `draws` each, after a `warm_up` of 300. With a
    `target_acceptance` nearer to 1 than 0.9, the sampler takes shorter steps and diverges less.
    """
    if not isinstance(fit, Fit):
        raise TypeError("posterior takes the result of flowstress.fit")
    sampling = {
        "posterior": True,
        "chains": chains,
        "draws": draws,
        "warm_up": warm_up,
        "target_acceptance": target_acceptance,
    }
    return Posterior(_run_fit(fit.data, threads, **fit._keywords | sampling))


def score(
    material: Material | FilePath,
    tests: Tests,
    *,
    min_strain: Quantity | None = None,
    max_strain: Quantity | None = None,
    heating: str | None = None,
    heat_fraction: Quantity | None = None,
) -> Score:
    """Rate a material against tests, without changing it. The keywords are those of `fit`."""
    state = material_state(material)
    data = read_tests(
        tests, metal=Material(state).metal, min_strain=min_strain, max_strain=max_strain
    )
    call = Call(heating=heating, heat_fraction=heat_fraction, threads=1)
    result = Score(data, *_native.score(state, data._state, call))
    result._warn()
    return result


def _run_fit(data: TestSet, threads: int | None, **keywords: object) -> Fit:
    with ProgressLine() as progress:
        found = _native.fit(data._state, Call(progress, threads=threads, **keywords))
    result = Fit(data, *found, Call(**keywords).keywords)
    result._warn()
    return result
