"""Times `simulate_batch` from Python on one thread, in microseconds a curve.

The batch is that of crates/flowstress-core/examples/bench_curves.rs: 2048 curves of 100 strains
around each of the nine published tests. Unlike there, each call allocates its result.
"""

import timeit
from collections.abc import Callable
from functools import partial

import numpy as np

import flowstress as fs

CURVES_OF_EACH_TEST = 2048


def main() -> None:
    steps = np.sqrt([[2], [3], [5]]) * np.arange(CURVES_OF_EACH_TEST)
    spread = 0.9 + 0.2 * (steps % 1)
    batches: list[Callable[[], object]] = []
    for entry in fs.materials()["materials"]:
        published = fs.material(entry["name"])
        for state in published.test_states:
            # One initial state for all curves, as in the Rust benchmark.
            values = published.parameters | {name: state[name] for name in ("chi_i", "rho_i")}
            batch = partial(
                fs.simulate_batch,
                fs.Material.from_parameters(published.metal, "tdt", values),
                temperature=state["temperature_K"] * spread[0],
                rate=state["rate_per_s"] * spread[1],
                strain=0.005 * np.arange(1, 101),
                parameters={"K_rho": values["K_rho"] * spread[2]},
                threads=1,
            )
            batches.append(batch)

    def run() -> None:
        for batch in batches:
            batch()

    seconds = min(timeit.repeat(run, number=1, repeat=30))
    print(f"python_batch_us {1e6 * seconds / (len(batches) * CURVES_OF_EACH_TEST):.3f}")


if __name__ == "__main__":
    main()
