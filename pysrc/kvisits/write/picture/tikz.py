"""Write a result as a TikZ picture, which compiles alone and can be input into a paper."""

import unicodedata

from kvisits.model.result import Result

from .layout import PAPER, draw, summary
from .shapes import COLOURS, DOT_RADIUS, STYLES, Drawing, Shape, Style

# Points per pixel. This makes the text 7 pt, and the paper's examples fit a column of text.
_SCALE = 0.6

_OPENING = r"""% {summary}
% Compile this file alone, or \input it into a document that loads tikz.
% To fit a page, write \resizebox{{\linewidth}}{{!}}{{\input{{FILE}}}}.
\ifdefined\tikzpicture
  \def\kvisitsend{{}}%
\else
  \documentclass{{article}}
  \usepackage{{tikz}}
  \usepackage[papersize={{{width:.0f}pt,{height:.0f}pt}},margin=0pt]{{geometry}}
  \begin{{document}}\noindent
  \def\kvisitsend{{\end{{document}}}}%
\fi
\begingroup
% pdfLaTeX has no type for most of Unicode, and prints a question mark. LuaLaTeX uses your font.
\def\kvisitschar#1{{\ifdefined\Umathchar\symbol{{#1}}\else?\fi}}%"""

_ANCHORS = {"start": "base west", "middle": "base", "end": "base east"}
_ACCENTS = dict(zip("\u0300\u0301\u0302\u0303\u0304\u0306\u0307", "`'^~=u.", strict=True))
_ACCENTS |= dict(zip("\u0308\u030a\u030b\u030c\u0323\u0327", '"rHvdc', strict=True))
_GREEK = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi - pi rho varsigma"
    " sigma tau upsilon phi chi psi omega"
)
_LETTERS = "ss ae AE oe OE o O l L i"
_SIGNS = {
    **{char: f"\\{char}" for char in "#%&_"},
    **{char: f"$\\{char}$" for char in "{}"},
    **{char: f"${char}$" for char in "<>|"},
    # Braces stop ligatures. \char prints a sign even if babel has made it an active character.
    **{char: f"{{\\char{ord(char)}}}" for char in "!?:;'"},
    **{char: f"{{\\ttfamily\\char{ord(char)}}}" for char in '"\\^~$'},
    **{chr(0x3B1 + i): f"$\\{name}$" for i, name in enumerate(_GREEK.split()) if name != "-"},
    **{char: f"{{\\{name}}}" for char, name in zip("ßæÆœŒøØłŁı", _LETTERS.split(), strict=True)},
    "-": "{-}",
    "`": r"\`{}",
    "–": "{--}",
    "—": "{---}",
    "‘": "{`}",
    "’": "{'}",
    "“": "{``}",
    "”": "{''}",
    "…": r"{\dots}",
    "°": r"$^\circ$",
    "µ": r"$\mu$",
    "≤": r"$\le$",
    "≥": r"$\ge$",
    "×": r"$\times$",
    "Δ": r"$\Delta$",
    "Ω": r"$\Omega$",
}


def write_tikz(result: Result) -> str:
    """Return the picture in plain ASCII. A schedule gets no heading, which a caption replaces."""
    drawing = draw(result, PAPER, with_verdict=False)
    width, height = _SCALE * drawing.width + 2, _SCALE * drawing.y + 2
    title = summary(result).replace("µ", "u")
    return "\n".join(
        [
            _OPENING.format(summary=title, width=width, height=height),
            *(f"\\definecolor{{kv{name}}}{{HTML}}{{{code}}}%" for name, code in COLOURS.items()),
            *_picture(drawing),
            "\\endgroup\\kvisitsend\n",
        ]
    )


def escape(text: str) -> str:
    r"""Return LaTeX that prints a text and does nothing else.

    >>> print(escape("Tür #2 & 50%"))
    T\"{u}r \#2 \& 50\%
    """
    return "".join(map(_escape, unicodedata.normalize("NFC", text)))


def _escape(char: str) -> str:
    if char in _SIGNS:
        return _SIGNS[char]
    if char.isascii() or char.isspace():
        return char if char.isprintable() else " "
    letter, *marks = list(unicodedata.normalize("NFD", char))
    if letter.isascii() and letter.isalpha():
        # Of several accents one is kept, and one that the standard fonts lack is dropped.
        accent = next((_ACCENTS[mark] for mark in marks if mark in _ACCENTS), None)
        return f"\\{accent}{{{letter}}}" if accent else letter
    return f"\\kvisitschar{{{ord(char)}}}"


def _picture(drawing: Drawing) -> list[str]:
    used = dict.fromkeys(shape.style for shape in drawing.shapes)
    return [
        f"\\begin{{tikzpicture}}[x={_SCALE}pt, y=-{_SCALE}pt,",
        *(f"  kv {name}/.style={{{_options(STYLES[name])}}}," for name in used),
        "]",
        f"\\useasboundingbox (0,0) rectangle {_point(drawing.width, drawing.y)};",
        *map(_command, drawing.shapes),
        "\\end{tikzpicture}%",
    ]


def _options(style: Style) -> str:
    if style.size:
        size = round(_SCALE * style.size)
        font = f"\\fontsize{{{size}}}{{{size}}}\\selectfont" + "\\bfseries" * style.bold
        return f"text=kv{style.fill}, inner sep=0pt, font={font}"
    fill = [f"fill=kv{style.fill}"] if style.fill else []
    stroke = [f"draw=kv{style.stroke}", f"line width={_SCALE * style.width:.2f}pt"]
    return ", ".join(fill + stroke if style.stroke else fill)


def _command(shape: Shape) -> str:
    start, end = _point(shape.x, shape.y), _point(shape.x2, shape.y2)
    if shape.kind == "text":
        at = _point(shape.x, shape.y + 0.35 * STYLES[shape.style].size)
        options = f"kv {shape.style}, anchor={_ANCHORS[shape.anchor]}"
        return f"\\node[{options}] at {at} {{{escape(shape.text)}}};"
    dot = f"circle[radius={_SCALE * DOT_RADIUS:.1f}pt]"
    path = {"box": f"rectangle {end}", "line": f"-- {end}", "dot": dot}[shape.kind]
    return f"\\path[kv {shape.style}] {start} {path};"


def _point(x: float, y: float) -> str:
    return f"({round(x, 1):g},{round(y, 1):g})"
