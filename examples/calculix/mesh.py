"""Print the mesh for upset.inp: the upper half of a cylinder's section, in 8-node elements."""

RADIUS_MM = 5.0
HALF_HEIGHT_MM = 7.5
COLUMNS, ROWS = 8, 12
# The corners of an element, then the middles of its sides, in half elements.
OFFSETS = [(0, 0), (2, 0), (2, 2), (0, 2), (1, 0), (2, 1), (1, 2), (0, 1)]


def node(i: int, j: int) -> int:
    """The number of the node that lies i half elements out and j up."""
    return 1 + i + j * (2 * COLUMNS + 1)


def main() -> None:
    across, up = range(2 * COLUMNS + 1), range(2 * ROWS + 1)
    print("*NODE, NSET=NODES")
    for j in up:
        for i in across[:: 1 + j % 2]:
            print(f"{node(i, j)}, {RADIUS_MM * i / across[-1]}, {HALF_HEIGHT_MM * j / up[-1]}")

    print("*ELEMENT, TYPE=CAX8R, ELSET=CYLINDER")
    corners = [(i, j) for j in up[:-1:2] for i in across[:-1:2]]
    for number, (i, j) in enumerate(corners, start=1):
        print(number, *(node(i + out, j + rise) for out, rise in OFFSETS), sep=", ")

    sets = {
        "AXIS": [node(0, j) for j in up],
        "MIDDLE": [node(i, 0) for i in across],
        "END": [node(i, up[-1]) for i in across],
    }
    for name, nodes in sets.items():
        print(f"*NSET, NSET={name}", *nodes, sep="\n")


if __name__ == "__main__":
    main()
