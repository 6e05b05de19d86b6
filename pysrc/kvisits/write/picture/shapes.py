"""A drawing as plain shapes, which the SVG and the TikZ writer both render.

Lengths are in pixels, with y downwards. A shape's style is a key of STYLES.
"""

from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from kvisits.model.labels import characters, is_wide, shorten

Anchor = Literal["start", "middle", "end"]

COLOURS = {
    "ink": "1B2430",
    "muted": "566170",
    "rule": "C9D0D9",
    "band": "F3F5F8",
    "closed": "DDE1E7",
    "paper": "FFFFFF",
    "visit": "1F5FA8",
    "wait": "9DBFE6",
    "due": "B4530A",
    "good": "1B7340",
    "bad": "B3261E",
    "blame": "FBE9E7",
}


class Style(NamedTuple):
    """`width` is that of the stroke, and `size` that of the text."""

    fill: str | None = None
    stroke: str | None = None
    width: float = 1
    size: int = 0
    bold: bool = False


STYLES = {
    "band": Style("band"),
    "blame": Style("blame"),
    "closed": Style("closed"),
    "idle": Style("paper", "rule", 0.7),
    "primary": Style("visit", "visit", 1.4),
    "secondary": Style("paper", "visit", 1.4),
    "wait": Style(stroke="wait", width=4),
    "slack": Style(stroke="due", width=0.7),
    "due": Style(stroke="due", width=1.6),
    "cycle": Style(stroke="muted"),
    "rule": Style(stroke="rule", width=0.7),
    "text": Style("ink", size=12),
    "small": Style("muted", size=10),
    "title": Style("muted", size=10, bold=True),
    "onprimary": Style("paper", size=11, bold=True),
    "onsecondary": Style("visit", size=11),
    "culprit": Style("bad", size=12, bold=True),
    "feasible": Style("good", size=15, bold=True),
    "infeasible": Style("bad", size=15, bold=True),
    "unknown": Style("muted", size=15, bold=True),
}


class Shape(NamedTuple):
    """A box or a line from (x, y) to (x2, y2), or a dot or a text that is centred on y."""

    kind: Literal["box", "line", "dot", "text"]
    style: str
    x: float
    y: float
    x2: float = 0
    y2: float = 0
    text: str = ""
    anchor: Anchor = "start"


DOT_RADIUS = 4.5
MARGIN = 12
TEXT_WIDTH = 560


@dataclass
class Drawing:
    """Shapes in painting order. `y` is where the next row of the drawing begins."""

    shapes: list[Shape] = field(default_factory=list)
    width: float = 0
    y: float = MARGIN

    def box(self, style: str, x: float, y: float, x2: float, y2: float) -> None:
        self._add(Shape("box", style, x, y, x2, y2), x2)

    def line(self, style: str, x: float, y: float, x2: float, y2: float) -> None:
        self._add(Shape("line", style, x, y, x2, y2), x2)

    def dot(self, style: str, x: float, y: float) -> None:
        self._add(Shape("dot", style, x, y), x)

    def text(self, style: str, x: float, y: float, text: str, anchor: Anchor = "start") -> None:
        share = {"start": 1, "middle": 0.5, "end": 0}[anchor]
        shape = Shape("text", style, x, y, text=text, anchor=anchor)
        self._add(shape, x + share * text_width(text, style))

    def paragraph(self, style: str, text: str, width: float) -> None:
        """Add a text on as many rows as the width needs."""
        rows = [""]
        for word in shorten(text, 600).split():
            if rows[-1] and text_width(f"{rows[-1]} {word}", style) > width:
                rows.append("")
            rows[-1] = f"{rows[-1]} {shorten(word, 60)}".lstrip()
        for row in rows:
            self.text(style, MARGIN, self.y + 8, row)
            self.y += STYLES[style].size + 5

    def _add(self, shape: Shape, right: float) -> None:
        self.shapes.append(shape)
        self.width = max(self.width, right + MARGIN)


def text_width(text: str, style: str) -> float:
    """Estimate the width of a text, on the wide side, since the font is the viewer's."""
    hundredths = sum(
        120 if is_wide(c) else 100 if c in "MWmw@%…" else 72 if c.isupper() else 56
        for c in characters(text)
    )
    return hundredths / 100 * STYLES[style].size * (1.06 if STYLES[style].bold else 1)
