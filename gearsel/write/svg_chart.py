"""Charts as inline SVG, through matplotlib."""

import io
import math
import re
import warnings
from collections.abc import Sequence
from itertools import cycle
from typing import Any

import matplotlib
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, NullFormatter

from gearsel.model import show
from gearsel.write import escape
from gearsel.write.page import Chart

_PAGE_INCHES = 7.6
_LINES = (("#14539a", "-"), ("#c2570c", "--"), ("#3d7a3d", ":"))
_MARKER_COLOURS = ("#1d2733", "#b3261e", "#3d7a3d", "#7a4fa3", "#8a6d00")
_GREY = "#667180"
_SHADES = 12
_MOST_IN_LEGEND = 14
_LONGEST_LABEL = 44
_STYLE: dict[Any, Any] = {
    "svg.fonttype": "none",
    "font.size": 8.5,
    "text.parse_math": False,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.edgecolor": _GREY,
    "axes.formatter.useoffset": False,
    "legend.frameon": False,
}


def svg(charts: Sequence[Chart], units: show.Units, salt: str) -> str:
    """The charts side by side. `salt` keeps the ids of one page's figures apart."""
    with matplotlib.rc_context({**_STYLE, "svg.hashsalt": salt}), warnings.catch_warnings():
        # The browser draws the text, so a glyph that matplotlib's font lacks does no harm.
        warnings.filterwarnings("ignore", "Glyph|Matplotlib currently does not support")
        alone = len(charts) == 1
        figure = Figure(figsize=(_PAGE_INCHES, 3.3 if alone else 2.6), layout="constrained")
        for index, chart in enumerate(charts, 1):
            _draw(figure.add_subplot(1, len(charts), index), chart, units, alone)
        stream = io.StringIO()
        figure.savefig(
            stream, format="svg", metadata=dict.fromkeys(("Date", "Creator", "Format", "Type"))
        )
    text = stream.getvalue()
    # Inside HTML an SVG needs no prologue, namespaces or group ids, and its style would leak out.
    unwanted = r' xmlns(?::xlink)?="[^"]*"|(?<=<g) id="[^"]*"|<style.*?</style>'
    return re.sub(unwanted, "", text[text.index("<svg") :], flags=re.DOTALL)


def _draw(axes: Axes, chart: Chart, units: show.Units, alone: bool) -> None:
    def text(words: str) -> str:
        words = escape.one_line(show.render(words, units, symbols=True))
        return words if len(words) <= _LONGEST_LABEL else f"{words[: _LONGEST_LABEL - 3]}..."

    lines, markers = cycle(_LINES), zip(cycle("os^DvP"), cycle(_MARKER_COLOURS))
    handles = []
    for series in chart.series:
        xs = [chart.x.scale(x, units) for x, _ in series.points]
        ys = [math.nan if y is None else chart.y.scale(y, units) for _, y in series.points]
        if len(xs) == 1:
            marker, colour = next(markers)
            handles += axes.plot(xs, ys, marker, color=colour, fillstyle="none", zorder=3)
        else:
            colour, dashes = next(lines)
            handles += axes.plot(xs, ys, dashes, color=colour, linewidth=1.5)
    if chart.shades:
        axis, mesh = chart.shades
        grids = (
            [[along.scale(node[index], units) for node in row] for row in mesh]
            for index, along in enumerate((chart.x, chart.y, axis))
        )
        # Filled contours stay vectors. The page's security policy would block an image.
        shades = axes.contourf(*grids, levels=_SHADES, cmap="YlOrRd", zorder=1.8)
        axes.figure.colorbar(shades, label=text(axis.title), pad=0.02)
    if chart.log_y:
        axes.set_yscale("log")
        axes.yaxis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:,.0f}"))
        axes.yaxis.set_minor_formatter(NullFormatter())
    _annotate(axes, chart, units)
    if chart.from_zero:
        axes.set_ylim(bottom=0)
    axes.set_xlabel(text(chart.x.title))
    axes.set_ylabel(text(chart.y.title))
    axes.grid(axis="y", color="#e3e7ec", linewidth=0.6)
    if len(handles) > 1:
        labels = [text(series.label) for series in chart.series]
        if alone:
            shown = handles[:_MOST_IN_LEGEND], labels[:_MOST_IN_LEGEND]
            axes.legend(*shown, loc="upper left", bbox_to_anchor=(1.01, 1))
        elif not axes.figure.legends:  # Charts side by side share their series.
            axes.figure.legend(handles, labels, loc="outside lower center", ncols=len(labels))


def _annotate(axes: Axes, chart: Chart, units: show.Units) -> None:
    for y, name in chart.levels:
        level = chart.y.scale(y, units)
        axes.axhline(level, color="#b3261e", linewidth=0.8, linestyle="--")
        axes.annotate(
            name,
            (0.99, level),
            (0, -2),
            xycoords=("axes fraction", "data"),
            textcoords="offset points",
            ha="right",
            va="top",
            color="#b3261e",
            fontsize=7.5,
        )
    low, high = axes.get_xlim()
    last = -math.inf
    for x, name in sorted(chart.marks):
        position = chart.x.scale(x, units)
        axes.axvline(position, color=_GREY, linewidth=0.5, linestyle=":")
        room = (0.05 if len(name) == 1 else 0.22) * (high - low)
        crowded = position - last < room
        axes.annotate(
            name,
            (position, 1),
            (0, 11 if crowded else 2),
            xycoords=("data", "axes fraction"),
            textcoords="offset points",
            ha="center",
            va="bottom",
            color=_GREY,
        )
        last = last if crowded else position
