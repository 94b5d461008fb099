"""A finished drawing: paths and labels with nothing left to decide."""

from __future__ import annotations

from dataclasses import dataclass

from statika.show.drawing.lettering import Runs, extent

# Dark enough to stay apart from the paper in greyscale; meaning never rests on hue alone.
INK, LOAD, REACTION, DIAGRAM = "#1a1a1a", "#b3261e", "#00695c", "#1f4e9c"
FAINT, HATCH, TINT, PAPER = "#666666", "#8fa8d0", "#eaf0fa", "#ffffff"
#: Darker than a load, and its arrows alone have hollow heads.
REDUNDANT = "#4f1599"


@dataclass(frozen=True)
class Path:
    """A polyline, or with a ``fill`` a polygon. Paths of a higher ``layer`` lie on top."""

    points: tuple[complex, ...]
    color: str | None = INK
    width: float = 1.0
    fill: str | None = None
    dashes: tuple[float, ...] = ()
    layer: int = 1


@dataclass(frozen=True)
class Label:
    """A line of text around a ``center``, about the point at its ``anchor``.

    If it is ``flush``, its left edge is the exact one.
    """

    runs: Runs
    center: complex
    color: str
    size: float
    anchor: complex
    flush: bool = False

    @property
    def corners(self) -> tuple[complex, complex]:
        """The lower left and the upper right corner of its box."""
        half = extent(self.runs, self.size) / 2
        return self.center - half, self.center + half

    @property
    def baseline(self) -> complex:
        """The middle of its baseline, or for a flush label the left end."""
        x = self.corners[0].real if self.flush else self.center.real
        return complex(x, self.center.imag - 0.3 * self.size)

    @property
    def text(self) -> str:
        """Its letters, without their styles."""
        return "".join(run.text for run in self.runs)


@dataclass(frozen=True)
class Drawing:
    """Paths and labels between (0, 0) and (width, height), and what they show in words."""

    paths: tuple[Path, ...]
    labels: tuple[Label, ...]
    width: float
    height: float
    description: str
