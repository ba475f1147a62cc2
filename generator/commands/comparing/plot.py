"""A picture of one property's change."""

import io
import math
from pathlib import Path
from typing import Any

import numpy as np

from ...errors import InputError
from ...physics.interface import Argument
from ..sampling import Array
from .properties import Difference

_OUTSIDE, _CONTOURS = "0.8", "0.15"  # greys
_MOST_ARGUMENTS = 3
_DECADES = 3  # of a logarithmic colour scale
_EVEN_UP_TO = 15  # times the median change


def check_plot(path: Path) -> None:
    """Refuses before the long work what would fail after it."""
    try:
        from matplotlib.backend_bases import FigureCanvasBase
    except ImportError:
        raise InputError("--plot needs matplotlib: pip install 'teosgen[plot]'") from None
    if _format(path) not in FigureCanvasBase.get_supported_filetypes():
        raise InputError(f"cannot tell the kind of picture from the name '{path}'; end it in .png, .svg or .pdf")
    if not path.parent.is_dir():
        raise InputError(f"cannot write to {path}: there is no folder {path.parent}")


def plot(difference: Difference, title: str, path: Path) -> None:
    """A curve for one argument, a map for two, and for three a map at each of three values of the last."""
    from matplotlib import rc_context
    from matplotlib.figure import Figure

    arguments = difference.arguments
    if len(arguments) > _MOST_ARGUMENTS:
        raise InputError(f"cannot draw {difference.name}, which has more than {_MOST_ARGUMENTS} arguments")
    label = _with_unit(f"change of {difference.name}", difference.unit)
    # A table's own text is no TeX.
    with rc_context({"text.parse_math": False, "text.usetex": False}):
        figure = Figure(figsize=(13, 4.8) if len(arguments) == 3 else (7.5, 5.5), layout="constrained")
        if len(arguments) == 1:
            axes = figure.subplots()
            axes.plot(difference.state[0], difference.change)
            axes.set(xlabel=_axis_label(arguments[0]), ylabel=label)
            axes.grid(alpha=0.3)
        else:
            _maps(figure, difference, label)
        figure.suptitle(title)
        picture = io.BytesIO()
        try:
            figure.savefig(picture, format=_format(path), dpi=120)
            path.write_bytes(picture.getvalue())
        except (OSError, RuntimeError) as error:
            raise InputError(f"cannot write to {path}: {getattr(error, 'strerror', error)}") from None


def _maps(figure: Any, difference: Difference, label: str) -> None:
    arguments, state, change = difference.arguments, difference.state, difference.change
    cuts: list[Any] = [0, change.shape[-1] // 2, -1] if len(arguments) == 3 else [slice(None)]
    levels = _levels(np.abs(np.concatenate([np.ma.compressed(change[..., cut]) for cut in cuts])))
    panels = figure.subplots(1, len(cuts), sharey=True, squeeze=False)[0]
    for axes, cut in zip(panels, cuts, strict=True):
        filled = _map(axes, *(values[..., cut] for values in (*state[:2], difference.old, change)), levels=levels)
        axes.set_xlabel(_axis_label(arguments[0]))
        if len(arguments) == 3:
            axes.set_title(f"{arguments[2].name} = {state[2][0, 0, cut]:g} {arguments[2].unit}")
    panels[0].set_ylabel(_axis_label(arguments[1]))
    figure.colorbar(filled, ax=panels, label=label, ticks=levels, format="%g", pad=0.02, aspect=25)
    note = f"Lines: {_with_unit(difference.name, difference.unit)} of the old table. Cross: the map's largest change."
    figure.supxlabel(note + " Grey: not valid." * bool(np.ma.is_masked(change)), fontsize="small")


def _levels(sizes: Array) -> list[float]:
    """The colours' bounds, with a band around zero. They are even, unless a few states would take most of them."""
    largest = float(sizes.max()) if sizes.any() else 1.0
    decade = math.floor(math.log10(min(max(largest, 1e-300), 1e300)))
    if not sizes.any() or largest < _EVEN_UP_TO * np.median(sizes):
        step = next((s for digit in (1, 2, 5, 10) if (s := digit * 10.0 ** (decade - 1)) * 10 >= largest), largest)
        rising = [step * k for k in range(1, int(largest / step) + 2)]
    else:
        steps = [digit * 10.0**power for power in range(decade - _DECADES, decade + 2) for digit in (1, 3)]
        rising = [step for step in steps if step < 10 / 3 * largest][-2 * _DECADES - 1 :]
    return [-level for level in reversed(rising)] + rising


def _map(axes: Any, *fields: Array, levels: list[float]) -> Any:
    from matplotlib import colormaps

    x, y, old, change = fields
    axes.set_facecolor(_OUTSIDE)
    colours = colormaps["RdBu_r"](np.linspace(0.03, 0.97, len(levels) - 1))
    filled = axes.contourf(x, y, change, levels=levels, colors=colours)
    old = np.ma.array(old, mask=np.ma.getmask(change))
    if old.count() and old.min() < old.max():
        lines = axes.contour(x, y, old, levels=7, colors=_CONTOURS, linewidths=0.5, linestyles="solid")
        axes.clabel(lines, fmt="%g", fontsize="x-small")
    sizes = np.ma.filled(np.abs(change), 0)
    if sizes.any():
        worst = sizes.argmax()
        axes.plot(x.flat[worst], y.flat[worst], "X", color="black", mec="white", markersize=10, clip_on=False, zorder=5)
    return filled


def _format(path: Path) -> str:
    return path.suffix[1:].lower()


def _axis_label(argument: Argument) -> str:
    return _with_unit(argument.name, argument.unit)


def _with_unit(text: str, unit: str) -> str:
    return text if unit in ("", "1") else f"{text} ({unit})"
