"""Textures, and averages over the orientations of grains."""

import os
from copy import deepcopy
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from . import _display, _native
from ._call import Call, Direction, FilePath, State, column, numbers, refuse_given
from ._errors import InputError, warn

if TYPE_CHECKING:
    from matplotlib.axes import Axes


@dataclass(frozen=True, repr=False)
class Texture:
    """Weighted orientations. Get one from `read_texture` or `Texture.from_bunge`."""

    _state: State

    @staticmethod
    def from_bunge(degrees: ArrayLike, weights: ArrayLike | None = None) -> "Texture":
        """From rows of Bunge's three Euler angles, and a weight for each row if they differ."""
        angles = np.atleast_2d(numbers("degrees", degrees))
        shares = np.ones(len(angles)) if weights is None else column("weights", weights)
        if angles.shape != (len(shares), 3):
            raise InputError(
                f"the angles have the shape {angles.shape}, and the weights {shares.shape}",
                "give three angles and one weight for each grain",
            )
        grains = _native.grains_of_angles(angles, shares)
        account: State = {"name": "arrays", "lattice": None, "notes": [], "warnings": []}
        return Texture(account | {"texture": grains, "orientations": len(shares)})

    @property
    def notes(self) -> list[str]:
        """The format and convention that were taken, and what was dropped."""
        return list(self._state["notes"])

    def __len__(self) -> int:
        return int(self._state["orientations"])

    def __repr__(self) -> str:
        return f"<Texture {self._state['name']}: {len(self)} orientations>"


@dataclass(frozen=True)
class Average:
    """Means over the grains along one direction; `orientations` is 0 for random grains."""

    orientations: int
    mean_schmid_factor: float
    taylor_factor: float
    strength_factor: float
    slip_rate_factor: float
    geometric_factor: float
    _json: State = field(repr=False)

    def to_dict(self) -> dict[str, Any]:
        """What `flowstress average --json` prints, with the r-values of a sheet."""
        return deepcopy(self._json)

    def plot(self, ax: "Axes | None" = None) -> "Axes":
        """Draw the Taylor factor from the rolling to the transverse direction."""
        ax = _display.labelled(ax, "Angle to RD (degrees)", "Taylor factor")
        if sheet := self._json["sheet"]:
            angles, factors = (
                [each[key] for each in sheet] for key in ("angle_deg", "taylor_factor")
            )
            ax.plot(angles, factors, label=_display.plain(self._json["texture"]))
        ax.plot([0, 90], [self._json["random_taylor_factor"]] * 2, "k:", label="random grains")
        ax.legend()
        return ax


def read_texture(
    texture: FilePath,
    *,
    phase: str | int | None = None,
    block: int | None = None,
    convention: str | None = None,
    angle_unit: str | None = None,
    inverse: bool = False,
    min_confidence: float | None = None,
    orthotropic: bool = False,
    spread: float | None = None,
) -> Texture:
    """Read an orientation file, or build an ideal texture such as "0.6*brass:10 + 0.4*s:10".

    The keywords are the options under "Reading a texture" in `flowstress average --help`.
    """
    call = Call(
        phase=phase,
        block=block,
        convention=convention,
        angle_unit=angle_unit,
        inverse=bool(inverse),
        min_confidence=min_confidence,
        orthotropic=bool(orthotropic),
        spread=spread,
    )
    state = _native.read_texture(os.fspath(texture), call)
    warn(state["warnings"])
    return Texture(state)


def average(
    texture: Texture | FilePath | None = None,
    *,
    lattice: str | None = None,
    direction: Direction | None = None,
    scheme: str | None = None,
    poisson: float | None = None,
    output: FilePath | None = None,
    threads: int | None = None,
) -> Average:
    """Average over the grains of a texture, or over random ones.

    Parameters
    ----------
    lattice
        "fcc" or "bcc"; by default what the file tells, or else fcc.
    direction
        Of the load: a vector in sample axes, "RD", "TD", "ND" (the default), or degrees from RD.
    scheme
        "taylor" (the default) or "schmid", for the strength and slip-rate factors.
    output
        An .svg or .png file for the pole figures.
    """
    state = texture_state(texture, output=output)
    call = Call(
        lattice=lattice, direction=direction, scheme=scheme, poisson=poisson, threads=threads
    )
    json = _native.average(state, output, call)
    warn(doubt for doubt in json["warnings"] if not state or doubt not in state["warnings"])
    names = [name for name in Average.__annotations__ if name in json]
    return Average(**{name: json[name] for name in names}, _json=json)


def texture_state(texture: Texture | FilePath | None, **needing_one: object) -> State | None:
    if texture is None:
        refuse_given("without a texture", **needing_one)
        return None
    return (texture if isinstance(texture, Texture) else read_texture(texture))._state
