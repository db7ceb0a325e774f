"""What results share for notebooks and Matplotlib."""

from collections.abc import Iterable, Sequence
from html import escape
from typing import TYPE_CHECKING

from ._errors import optional

if TYPE_CHECKING:
    from matplotlib.axes import Axes

STRESS_STRAIN = ("True strain", "True stress (MPa)")


def table(caption: str, headings: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    """An HTML table, with numbers to four digits."""

    def row(tag: str, cells: Sequence[object]) -> str:
        texts = (f"{c:.4g}" if isinstance(c, float) else "" if c is None else c for c in cells)
        return f"<tr>{''.join(f'<{tag}>{escape(str(text))}</{tag}>' for text in texts)}</tr>"

    body = "".join(row("td", cells) for cells in rows)
    return (
        f"<table><caption>{escape(caption)}</caption>"
        f"<thead>{row('th', headings)}</thead><tbody>{body}</tbody></table>"
    )


def framed(page: str) -> str:
    """A whole page in a frame, so that its style and the notebook's leave each other alone."""
    style = "width: 100%; height: 40em; border: 0"
    return f'<iframe title="Report" sandbox style="{style}" srcdoc="{escape(page)}"></iframe>'


def labelled(ax: "Axes | None", x_label: str, y_label: str) -> "Axes":
    """The user's axes, or those of a new figure, with these labels."""
    axes: Axes = ax or optional("matplotlib.pyplot", "plot").subplots(layout="constrained")[1]
    axes.set(xlabel=x_label, ylabel=y_label)
    return axes


def plain(text: str) -> str:
    """Users' text as a label that Matplotlib does not take for mathematics."""
    return text.replace("$", r"\$")
