"""The table of export formats, from which the command and the page list theirs."""

from importlib import import_module
from typing import Literal, NamedTuple

from kvisits.model.errors import InputError, brief
from kvisits.model.problems import K_VISITS, PINWHEEL, PROBLEMS, TIMETABLE, VAR_K_VISITS, Problem
from kvisits.model.result import Result
from kvisits.model.words import listing


class Format(NamedTuple):
    """One export format."""

    title: str
    about: str
    extension: str  # empty if it is not saved as a file
    media_type: str
    writer: str  # "module:function", imported when first used, to keep start-up short
    needs: Literal["instance", "result", "solution"] = "result"  # only a yes has a solution
    problems: tuple[Problem, ...] = tuple(PROBLEMS.values())


FORMATS = {
    "csv": Format("CSV", "For a spreadsheet", "csv", "text/csv", "csv:write_csv", "solution"),
    "ics": Format(
        "Calendar", "An ICS file", "ics", "text/calendar", "ics:write_ics", "solution", (TIMETABLE,)
    ),
    "c": Format(
        "C header",
        "The cycle as a table, for firmware",
        "h",
        "application/octet-stream",
        "c_header:write_c_header",
        "solution",
        (TIMETABLE, PINWHEEL),
    ),
    "json": Format(
        "JSON", "The whole result; opens here again", "json", "application/json", "json:write_json"
    ),
    "svg": Format("SVG", "As a picture", "svg", "image/svg+xml", "picture.svg:write_svg_file"),
    "tikz": Format(
        "TikZ", "For a LaTeX paper", "tex", "application/x-tex", "picture.tikz:write_tikz"
    ),
    "cnf": Format(
        "DIMACS CNF",
        "The instance for any SAT solver",
        "cnf",
        "application/octet-stream",
        "cnf:write_cnf",
        "instance",
        (K_VISITS, VAR_K_VISITS),
    ),
    "link": Format("Link", "Opens the instance", "", "", "link:write_fragment", "instance"),
}


def formats_for(result: Result) -> list[str]:
    """Return the names of the formats that apply to a result."""
    return [name for name, form in FORMATS.items() if not _refusal(form, result)]


def export(result: Result, format: str) -> str:
    """Return the text of one format, or raise InputError if it does not apply to the result."""
    if (form := FORMATS.get(format)) is None:
        raise InputError(f"{brief(format)} is not a format. Choose from {', '.join(FORMATS)}.")
    if refusal := _refusal(form, result):
        raise InputError(refusal)
    module, function = form.writer.split(":")
    write = getattr(import_module(f".{module}", __package__), function)
    return str(write(result.instance if form.needs == "instance" else result))


def _refusal(form: Format, result: Result) -> str:
    if result.instance.kind not in form.problems:
        titles = listing([problem.title for problem in form.problems])
        return f"The {form.title} format is for {titles}, not for {result.instance.kind.title}."
    solution = result.schedule or result.cycle or result.rule or result.matching or result.timetable
    if form.needs == "solution" and not solution:
        return f"There is no schedule for the {form.title} format. JSON and SVG hold any result."
    return ""
