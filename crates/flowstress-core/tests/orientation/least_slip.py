"""Taylor factors by linear programming. Arguments: lattice, angle to RD, Bunge angles as JSON.

Prints each grain's axisymmetric and uniaxial factor, then the whole sheet's factor and width share.
"""

import itertools
import json
import sys

import numpy as np
from scipy import sparse
from scipy.optimize import linprog
from scipy.spatial.transform import Rotation

FAMILIES = {"fcc": ([(1, 1, 1)], (0, 1, 1)), "bcc": ([(0, 1, 1), (1, 1, 2), (1, 2, 3)], (1, 1, 1))}


def family(indices):
    vectors = itertools.product(range(-3, 4), repeat=3)
    return [
        np.array(v) / np.linalg.norm(v) for v in vectors if sorted(map(abs, v)) == list(indices)
    ]


def five_parts(tensor):
    return tensor[[0, 1, 1, 0, 0], [0, 1, 2, 2, 1]]


def least_slip(grains, width_share):
    """The unknowns are the forward slips of every grain, and last the common width share."""
    strains = sparse.block_diag(
        [np.transpose([five_parts(g @ p @ g.T) for p in schmid]) for g in grains]
    )
    per_share = np.tile(five_parts(np.diag([0.0, 1.0, -1.0])), len(grains))
    slips = strains.shape[1]
    solution = linprog(
        np.append(np.ones(slips) / len(grains), 0.0),
        A_eq=sparse.hstack([strains, per_share[:, None]]),
        b_eq=np.tile(five_parts(np.diag([1.0, 0.0, -1.0])), len(grains)),
        bounds=[(0, None)] * slips + [width_share],
    )
    return solution.fun, solution.x[-1]


planes, slip = FAMILIES[sys.argv[1]]
schmid = [
    (np.outer(m, s) + np.outer(s, m)) / 2
    for plane in planes
    for m in family(plane)[: len(family(plane)) // 2]
    for s in family(slip)
    if abs(m @ s) < 1e-9
]
into_specimen = Rotation.from_euler("z", -float(sys.argv[2]), degrees=True)
grains = (into_specimen * Rotation.from_euler("ZXZ", json.loads(sys.argv[3]))).as_matrix()
for grain in grains:
    print(least_slip([grain], (0.5, 0.5))[0], least_slip([grain], (0, 1))[0])
print(*least_slip(grains, (0, 1)))
