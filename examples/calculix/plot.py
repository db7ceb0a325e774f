"""Draw the upset cylinder from mesh.inp, upset.dat and uniform.csv in the current folder."""

import argparse
import re
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.patches import Rectangle
from numpy.typing import NDArray

Array = NDArray[np.float64]

# CalculiX reports the forces of an axisymmetric model for a sector of 2 degrees.
SECTORS = 180
# The order in which the 8 nodes of an element lie around it.
AROUND = [0, 4, 1, 5, 2, 6, 3, 7]


def numbers(text: str) -> Array:
    return np.loadtxt(text.replace(",", " ").strip().splitlines(), ndmin=2)


def mesh_block(keyword: str) -> Array:
    text = Path("mesh.inp").read_text(encoding="ascii")
    return numbers(re.findall(rf"\*{keyword},.*\n([^*]+)", text)[0])


def frames(heading: str) -> list[Array]:
    """The rows that CalculiX printed under a heading, for each time."""
    text = Path("upset.dat").read_text(encoding="ascii")
    return [numbers(rows) for rows in re.findall(rf"{heading}.*\n([-+.E\d\s]+)", text)]


def draw_section(axes: Axes, nodes: Array, moved: Array) -> PolyCollection:
    elements = mesh_block("ELEMENT")[:, 1:]
    outlines = moved[np.searchsorted(nodes[:, 0], elements[:, AROUND])]
    strain = frames("equivalent plastic strain")[-1][:, 2].reshape(len(elements), -1).mean(axis=1)
    quarters = [outlines * (x, y) for x in (1, -1) for y in (1, -1)]
    polygons = list(np.concatenate(quarters))
    cells = PolyCollection(polygons, array=np.tile(strain, 4), edgecolors="white", lw=0.2)
    axes.add_collection(cells)
    radius, half = nodes[:, 1:3].max(axis=0)
    axes.add_patch(Rectangle((-radius, -half), 2 * radius, 2 * half, fill=False, ls=":"))
    axes.set(aspect="equal", xlabel="Radius (mm)", ylabel="Height (mm)")
    axes.autoscale()
    return cells


def draw_forces(axes: Axes, nodes: Array, travel_mm: Array, force_kn: Array) -> None:
    axes.plot(travel_mm, force_kn, "o", ms=4, label="CalculiX, sticking to the dies")
    uniform = np.genfromtxt("uniform.csv", delimiter=",", names=True)
    radius_mm, half_height_mm = nodes[:, 1:3].max(axis=0)
    area_mm2 = np.pi * radius_mm**2 * np.exp(uniform["plastic_strain"])
    shortening_mm = -2 * half_height_mm * np.expm1(-uniform["strain"])
    axes.plot(shortening_mm, uniform["stress_MPa"] * area_mm2 / 1e3, label="Model, no friction")
    axes.set(xlabel="Travel of the die (mm)", ylabel="Force (kN)", xlim=(0, None), ylim=(0, None))
    axes.legend(frameon=False, loc="lower right")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("picture", type=Path, help="the PNG or SVG file to write")
    picture = parser.parse_args().picture

    nodes, displacements = mesh_block("NODE"), frames("displacements")
    moved = nodes[:, 1:3] + displacements[-1][:, 1:3]
    travel_mm = np.array([-2 * frame[:, 2].min() for frame in displacements])
    force_kn = np.array([-SECTORS * frame[0, 1] / 1e3 for frame in frames("total force")])

    figure, (left, right) = plt.subplots(1, 2, figsize=(9.5, 4.2), layout="constrained")
    right.yaxis.tick_right()
    right.yaxis.set_label_position("right")
    figure.colorbar(draw_section(left, nodes, moved), label="Equivalent plastic strain")
    draw_forces(right, nodes, travel_mm, force_kn)
    figure.savefig(picture, dpi=120)
    print(f"travel_mm {travel_mm[-1]:.2f}\nforce_kN {force_kn[-1]:.2f}")
    print(f"largest_radius_mm {moved[:, 0].max():.2f}")


if __name__ == "__main__":
    main()
