"""A result as plain text for a terminal: the verdict, the clusters and the schedule strip."""

from collections.abc import Callable, Iterator, Sequence
from itertools import islice
from textwrap import fill

from kvisits.model.density import density
from kvisits.model.durations import slot_time
from kvisits.model.fields import FIELDS
from kvisits.model.instance import Instance
from kvisits.model.labels import columns, printable, short_names
from kvisits.model.primary import mark_primaries
from kvisits.model.problems import K_VISITS, PINWHEEL, TIMETABLE
from kvisits.model.result import Cluster, Clusters, Result
from kvisits.model.spans import every, span
from kvisits.model.words import count, listing, name_tasks
from kvisits.rule import cycle_length, window

from .csv import TRIPLE_HEADINGS
from .timetable.report import agenda_lines, other_fixes, service_lines

_MOST_ROWS = 20
_MOST_TASKS = 200
_MOST_SLOTS = 120
_MOST_COLUMNS = 24
_WIDEST_NAME = 12


def write_report(result: Result, width: int = 100) -> str:
    """Return the report. Long parts are cut, and say so."""
    width = max(40, min(width, 100))
    parts: Sequence[Callable[[Result, int], Iterator[str]]]
    parts = _verdict, _notes, _explanation, _clusters, _steps, _matching, _schedule
    if result.timetable:
        parts = _verdict, service_lines, _notes, agenda_lines
    blocks = ("\n".join(_wrap(line, width) for line in part(result, width)) for part in parts)
    return "\n\n".join(filter(None, blocks))


def _wrap(line: str, width: int) -> str:
    if columns(line) <= width:
        return printable(line).rstrip()
    indent = " " * (len(line) - len(line.lstrip()))
    return fill(printable(line), width, subsequent_indent=indent, break_on_hyphens=False)


def _verdict(result: Result, _: int) -> Iterator[str]:
    instance = result.instance
    yield f"{result.status.upper()}  {result.reason}"
    matching = instance.kind.answer == "matching"
    facts = [count(instance.size, "triple" if matching else "task")]
    if instance.kind.answer == "schedule":
        facts.append(f"k = {instance.k:,}")
    if instance.slot:
        facts.append(f"slots of {instance.slot}")
    if instance.deadlines and not matching and instance.kind is not TIMETABLE:
        facts.append(f"density {density(instance.deadlines):.4g}")
    if result.status == "feasible":
        answer = instance.kind.answer if matching or result.timetable else "schedule"
        facts.append(f"{answer} checked")
    if result.certificate is not None:
        facts.append("certificate checked")
    yield f"{', '.join(facts)}. Method: {result.method} ({result.seconds:.2f} s)."
    if result.max_visits is not None:
        yield f"Maximum visits: {result.max_visits}"
    elif result.at_least is not None:
        yield f"Maximum visits: at least {result.at_least:,}"
    if result.status == "feasible" and instance.kind is K_VISITS:
        yield (
            f"This covers {count(instance.k, 'visit')} to each task, and no more. Whether the"
            f" deadlines can be kept for ever is the {PINWHEEL.title} problem."
        )


def _notes(result: Result, _: int) -> Iterator[str]:
    return (f"Note: {note}" for note in result.notes)


def _explanation(result: Result, _: int) -> Iterator[str]:
    if result.conflict is None or result.repairs is None or result.unproved is None:
        if result.status == "infeasible" and result.instance.kind is TIMETABLE:
            yield 'For the tasks that conflict and what would help, use "explain".'
        return
    instance, open_tasks = result.instance, set(result.unproved.repairs)
    yield "Conflict"
    minimal = "Leave out any one, and the rest of these fit." if result.conflict[1:] else ""
    if result.unproved.conflict:
        minimal = "Not proved minimal: time ran out."
    yield f"  No schedule serves {name_tasks(instance, result.conflict, _MOST_TASKS)}. {minimal}"
    yield ""
    yield "Fixes, each enough by itself"
    others = list(other_fixes(result))
    yield from others
    for task, deadline in result.repairs[:_MOST_TASKS]:
        mark = " (not proved least)" if task in open_tasks else ""
        yield f"  {_repair(instance, task, deadline)}{mark}"
    yield from _more(len(result.repairs), _MOST_TASKS, "fixes")
    if unsettled := sorted(open_tasks.difference(task for task, _ in result.repairs)):
        yield f"  Not settled in time: whether raising {name_tasks(instance, unsettled)} helps."
    elif not (result.repairs or others):
        yield "  None: raising a single deadline is not enough."


def _repair(instance: Instance, task: int, deadline: int) -> str:
    if instance.min_gaps and (min_gap := instance.min_gaps[task - 1]) > 1:
        return f"Visit {instance.label(task)} {every(instance.slot, min_gap, deadline)}"
    old, new = _length(instance, instance.deadline(task, 1)), _length(instance, deadline)
    return f"Raise {instance.label(task)} from {old} to {new}"


def _length(instance: Instance, slots: int) -> str:
    if instance.kind is TIMETABLE:
        return span(instance.slot, slots)
    time = slot_time(instance.slot, slots)
    return f"{slots:,} ({time})" if time else f"{slots:,}"


def _clusters(result: Result, width: int) -> Iterator[str]:
    if result.clusters is None:
        return
    yield f"Clusters ({len(result.clusters):,})"
    if result.clusters:
        yield "  Each task needs a position and a target slot, with target ≤ position + deadline."
    for index in _clusters_to_show(result.clusters):
        yield from _cluster(result.instance, index, result.clusters[index], width)
    yield from _more(len(result.clusters), _MOST_ROWS, "clusters")
    if result.set_aside:
        aside = name_tasks(result.instance, result.set_aside)
        yield f"  In no cluster, with time to wait until the others are done: {aside}"


def _clusters_to_show(clusters: Clusters) -> list[int]:
    """Choose the clusters that are not feasible, and fill up with the first ones."""
    troubled = (i for i, verdict in enumerate(clusters.verdicts) if verdict.status != "feasible")
    wanted = [*islice(troubled, _MOST_ROWS), *range(min(len(clusters), _MOST_ROWS))]
    return sorted(islice(dict.fromkeys(wanted), _MOST_ROWS))


def _cluster(instance: Instance, index: int, cluster: Cluster, width: int) -> Iterator[str]:
    first, last = cluster.positions[0], cluster.positions[-1]
    word = "slot" if first > 0 else "position"  # There is no slot before 1.
    slots = f"{word} {first}" if first == last else f"{word}s {first}..{last}"
    status = cluster.status if cluster.status == "feasible" else cluster.status.upper()
    yield f"  {index + 1}. {slots}: {status} ({cluster.method})"
    tasks = cluster.tasks[:_MOST_COLUMNS]
    positions, targets = cluster.positions, cluster.targets
    if cluster.matching is None:
        yield f"     {cluster.reason}"
        yield "     Below, the positions and targets are only listed, not given to the tasks."
    else:
        positions, targets = [[triple[place] for triple in cluster.matching] for place in (1, 2)]
    rows: dict[str, Sequence[object]] = {
        "task": _cells(instance, tasks),
        "deadline": [instance.deadline(task, 1) for task in tasks],
        "position": positions[:_MOST_COLUMNS],
        "target": targets[:_MOST_COLUMNS],
    }
    yield from _table(rows, 5, width)
    yield from _more(len(cluster.tasks), _MOST_COLUMNS, "tasks", 5)


def _steps(result: Result, _: int) -> Iterator[str]:
    if result.steps:
        yield "How it was decided"
        yield from (f"  {step}" for step in result.steps)
    for instance in result.reductions or ():
        targets = f"; targets {listing(instance.targets)}" if instance.targets else ""
        values = listing(instance.deadlines or instance.numbers)
        yield f"  > {instance.kind.title}: {values}{targets}"


def _matching(result: Result, width: int) -> Iterator[str]:
    if result.matching:
        yield "Matching"
        rows = zip(*result.matching[:_MOST_SLOTS], strict=True)
        kind = result.instance.kind
        titles = FIELDS[kind.needs[0]].noun, *TRIPLE_HEADINGS[kind][1:]
        yield from _table(dict(zip(titles, rows, strict=True)), 2, width)
        yield from _more(len(result.matching), _MOST_SLOTS, "triples")


def _schedule(result: Result, width: int) -> Iterator[str]:
    instance = result.instance
    if result.schedule:
        total = len(result.schedule)
        yield f"Schedule ({count(total, 'slot')})"
    elif result.cycle or result.rule:
        once, cycle = len(result.prefix or ()), cycle_length(result)
        total = once + cycle
        lead = f"{count(once, 'slot')} once, then " if once else ""
        length = count(cycle, "slot") if cycle < 10**30 else "more than 10^30 slots"
        yield f"Schedule ({lead}a cycle of {length} for ever)"
    else:
        return
    tasks = window(result, 1, min(total, _MOST_SLOTS))
    slots = range(1, len(tasks) + 1)
    rows: dict[str, Sequence[object]] = {"slot": slots}
    if instance.slot:
        rows["ends at"] = [slot_time(instance.slot, slot) for slot in slots]
    rows["task"] = _cells(instance, tasks)
    if instance.deadlines:
        rows["deadline"] = [instance.deadline(task, 1) for task in tasks]
    if primary := mark_primaries(result, len(tasks)):
        rows["visit"] = ["P" if mark else "s" for mark in primary]
    yield from _table(rows, 2, width)
    if primary:
        yield (
            "  P is a primary visit, in the task's position. s is its secondary visit, in its"
            " target slot, which may come first: any slot before a position is in time."
        )
    if total > _MOST_SLOTS:
        yield f"  These are the first {_MOST_SLOTS} slots; JSON has the whole schedule."


def _cells(instance: Instance, tasks: Sequence[int]) -> list[str]:
    names = short_names(instance, tasks, _WIDEST_NAME) if instance.names else {}
    return [names.get(task, str(task)) for task in tasks]


def _table(rows: dict[str, Sequence[object]], indent: int, width: int) -> Iterator[str]:
    """Lay out titled rows in aligned columns, going on below when the width is used up."""
    cell = max(columns(str(value)) for row in rows.values() for value in row) + 1
    title = max(map(len, rows))
    per_line = max(1, (width - indent - title - 1) // cell)
    for start in range(0, max(map(len, rows.values())), per_line):
        if start:
            yield ""
        for name, row in rows.items():
            texts = map(str, row[start : start + per_line])
            values = "".join(" " * (cell - columns(text)) + text for text in texts)
            yield f"{' ' * indent}{name:<{title}} {values}"


def _more(total: int, shown: int, things: str, indent: int = 2) -> Iterator[str]:
    if total > shown:
        yield f"{' ' * indent}… {shown} of {total:,} {things} shown; JSON has them all."
