"""Write a result as SVG, for a file or for a notebook."""

from html import escape
from math import ceil

from kvisits.model.labels import shorten
from kvisits.model.result import Result

from .layout import FILE, NOTEBOOK, Bounds, draw, summary
from .shapes import COLOURS, DOT_RADIUS, STYLES, Shape


def write_svg(result: Result, bounds: Bounds = NOTEBOOK) -> str:
    """Return the picture of any result.

    It is styled by attributes, since a style sheet would leak into the notebook that shows it.
    """
    drawing = draw(result, bounds)
    width, height = ceil(drawing.width), ceil(drawing.y)
    title = shorten(f"{result.status.capitalize()}: {summary(result)}. {result.reason}", 600)
    return "\n".join(
        [
            f'<svg xmlns="http://www.w3.org/2000/svg" role="img" width="{width}" height="{height}"'
            f' viewBox="0 0 {width} {height}" font-family="Helvetica, Arial, sans-serif">',
            f"<title>{escape(title)}</title>",
            f'<rect width="{width}" height="{height}" fill="#{COLOURS["paper"]}"/>',
            *map(_element, drawing.shapes),
            "</svg>\n",
        ]
    )


def write_svg_file(result: Result) -> str:
    """Return the picture with the larger bounds of a file."""
    return write_svg(result, FILE)


def _element(shape: Shape) -> str:
    style = STYLES[shape.style]
    paint = f'fill="#{COLOURS[style.fill]}"' if style.fill else 'fill="none"'
    if style.stroke:
        paint += f' stroke="#{COLOURS[style.stroke]}" stroke-width="{style.width}"'
    x, y, x2, y2 = (round(value, 1) for value in (shape.x, shape.y, shape.x2, shape.y2))
    if shape.kind == "box":
        return f'<rect x="{x:g}" y="{y:g}" width="{x2 - x:g}" height="{y2 - y:g}" rx="2" {paint}/>'
    if shape.kind == "line":
        return f'<path d="M{x:g} {y:g}L{x2:g} {y2:g}" {paint}/>'
    if shape.kind == "dot":
        return f'<circle cx="{x:g}" cy="{y:g}" r="{DOT_RADIUS}" {paint}/>'
    weight = ' font-weight="bold"' if style.bold else ""
    return (
        f'<text x="{x:g}" y="{y + 0.35 * style.size:g}" font-size="{style.size}"{weight}'
        f' text-anchor="{shape.anchor}" {paint}>{escape(shape.text)}</text>'
    )
