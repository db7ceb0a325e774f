"""The posterior of a fit, and its way into ArviZ."""

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

import numpy as np

from . import _display, _native
from ._call import Array, State
from ._errors import InputError, optional
from ._materials import Material

if TYPE_CHECKING:
    from matplotlib.axes import Axes

    from ._calibration import Fit


@dataclass(frozen=True, eq=False)
class Variable:
    """One sampled quantity, with its central 90 % `interval` and `draws` by chain and draw.

    `test` names the test whose initial state it is, and is `None` for a value in common.
    """

    name: str
    test: str | None
    unit: str
    median: float
    interval: tuple[float, float]
    r_hat: float
    effective_draws: float
    draws: Array = field(repr=False)


@dataclass(frozen=True, repr=False)
class Posterior:
    """Which values of the parameters the tests allow. `fit.save` writes it with the report."""

    fit: "Fit"

    @property
    def material(self) -> Material:
        """The fitted material with a selection of the draws, which gives its curves bands."""
        return self.fit.material

    @property
    def variables(self) -> list[Variable]:
        """The parameters in common, each test's initial state, and the parts of the scatter."""
        summary = [name for name in Variable.__annotations__ if name != "draws"]
        return [
            Variable(**{name: each[name] for name in summary}, draws=np.array(each["chains"]))
            for each in self._state["variables"]
        ]

    @property
    def draws(self) -> dict[str, Array]:
        """Every draw by name, in the shape (chains, draws), or (chains, draws, tests)."""
        variables = self.variables
        draws = {each.name: each.draws for each in variables}
        for name in self._per_test():
            draws[name] = np.stack([each.draws for each in variables if each.name == name], axis=-1)
        return draws

    @property
    def converged(self) -> bool:
        """Whether R-hat, the effective sample sizes and the divergences are all good enough."""
        return bool(self._state["converged"])

    @property
    def divergences(self) -> int:
        """The number of draws whose trajectory diverged."""
        return int(self._state["divergences"])

    def to_arviz(self) -> Any:
        """The draws and the sampler's statistics, as `arviz.from_dict` returns them."""
        arviz, chains = optional("arviz", "arviz"), self._state["statistics"]
        statistics = {name: np.array([chain[name] for chain in chains]) for name in chains[0]}
        groups = {"posterior": self.draws, "sample_stats": statistics}
        layout = {
            "dims": {name: ["test"] for name in self._per_test()},
            "coords": {"test": [test["name"] for test in self.fit.tests]},
        }
        if arviz.__version__.startswith("0."):
            data = arviz.from_dict(**groups, **layout)
        else:
            data = arviz.from_dict(groups, **layout)
        data.posterior.attrs["inference_library"] = "flowstress"
        data.posterior.attrs["inference_library_version"] = _native.VERSION
        return data

    def plot(self, ax: "Axes | None" = None, *, parameter: str | None = None) -> "Axes":
        """Draw the histogram of a parameter, by default the first, and shade its 90 % interval."""
        variables = self.variables
        chosen = [each for each in variables if each.name == (parameter or variables[0].name)]
        if not chosen:
            raise InputError(f"{parameter} was not sampled", f"choose from {', '.join(self.draws)}")
        name, unit = chosen[0].name, chosen[0].unit
        ax = _display.labelled(ax, f"{name} ({unit})" if unit else name, "Draws")
        for each in chosen:
            ax.hist(
                each.draws.ravel(), 30, histtype="step", label=_display.plain(each.test or name)
            )
        if len(chosen) > 1:
            ax.legend(fontsize="small")
        else:
            ax.axvspan(*chosen[0].interval, alpha=0.15, linewidth=0)
        return ax

    @property
    def _state(self) -> State:
        return dict(self.fit._state["posterior"])

    def _per_test(self) -> set[str]:
        return {each["name"] for each in self._state["variables"] if each["test"] is not None}

    def _summary(self) -> str:
        options, verdict = self._state["options"], "" if self.converged else "not "
        size = f"{options['chains']} chains of {options['draws']} draws"
        return f"Posterior of {self.fit.model}: {size}, {verdict}converged"

    def __repr__(self) -> str:
        return f"<{self._summary()}>"

    def _repr_html_(self) -> str:
        headings = ["", "test", "unit", "median", "5 %", "95 %", "R-hat", "effective draws"]
        rows = [
            (v.name, v.test, v.unit, v.median, *v.interval, v.r_hat, v.effective_draws)
            for v in self.variables
        ]
        return _display.table(self._summary(), headings, rows)
