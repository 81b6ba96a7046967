"""Reads a table that has a row for each operating case of a meter."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from itertools import pairwise

import polars as pl

from meterlint import input_limits
from meterlint.description.catalogue import fields, split_case_path
from meterlint.errors import InputError, Problem
from meterlint.fleet import UNIT, Fleet, errors_frame
from meterlint.readers.batch import Batch, Part
from meterlint.readers.joining import joined_rows, tag_key
from meterlint.readers.tables.assembly import read_batch
from meterlint.readers.tables.blocks import parts_of
from meterlint.readers.tables.cells.blanks import DITTO, blanks_to_null, trim_cells
from meterlint.readers.tables.cells.decimal_marks import DecimalMarks
from meterlint.readers.tables.columns.neighbours import Column
from meterlint.readers.tables.columns.plan import Plan
from meterlint.readers.tables.columns.reading import ANALYSIS
from meterlint.readers.tables.columns.vocabulary import CASES
from meterlint.readers.tables.formats.sheet import EXACT, as_text, block_from_frame
from meterlint.readers.tables.inferences import case_left_out
from meterlint.readers.tables.row_kinds import REMARK
from meterlint.readers.tables.source import RowTable
from meterlint.readers.tables.words import key_of

_COMPOSITION = "fluid.composition."
# What a case calls each field of the fluid.
_IN_CASE = {
    path: name
    for path in fields()
    if path.startswith("fluid.")
    and (name := "fluid_name" if path == "fluid.name" else path.removeprefix("fluid.")) in fields("cases")
}
_IN_FLUID = {name: path for path, name in _IN_CASE.items()}


class CaseTable(RowTable):
    """A table with a column that names each row's case. A meter's rows may lie anywhere, so it is read whole."""

    def parts(self, rows: int) -> Iterator[Part]:
        plan = self.plan
        blocks = list(plan.sheet.blocks(plan.skip, len(plan.columns), rows))
        if not blocks:
            return
        cells = pl.concat([block.load(()) for block in blocks], how="diagonal_relaxed")
        groups = _groups(plan, cells, blocks[0].first)
        if groups["group"].is_duplicated().any():
            yield Part(cells.height, partial(_read, plan, cells, groups, blocks[0].first))
        else:
            yield from parts_of(plan, blocks)


def _groups(plan: Plan, cells: pl.DataFrame, line: int) -> pl.DataFrame:
    """Gives each row, as `meter`, its `tag`, its `case`, and its `group`: the number of its meter's first row.

    `home` is the first of the group's rows on which the tag is written.
    """
    (tags,), column = plan.columns_for("tag"), plan.case_column
    assert column
    written = blanks_to_null(as_text(cells[str(column.place)]))
    names = {text: _case_name(text) for text in written.drop_nulls().unique()}
    rows = pl.DataFrame({"tag": trim_cells(as_text(cells[str(tags.place)])), "case": written.replace(names)})
    tag, case, meter = pl.col("tag"), pl.col("case"), pl.col("meter")
    # A page may break between a meter's rows, with a remark and the header again.
    is_break = (tag == plan.layout.headers[tags.place]) | (case.is_null() & tag.str.contains(f"^(?:{REMARK})"))
    is_blank = tag.str.contains(DITTO).fill_null(True)
    above = pl.when(~is_blank & ~is_break).then(tag).forward_fill()
    rows = rows.with_row_index("meter").with_columns(own=pl.when(~is_blank).then(tag), above=above)
    cased = rows.filter(case.is_not_null() & ~is_break.fill_null(False))
    if (within := _tags_within(cased)) is not None:
        rows = rows.with_columns(rows["above"].scatter(cased["meter"], within))
    elif (at := _between_tags(cased)) is not None:
        message = "This row may belong to the tag above it or to the tag below. Write the tag on every row."
        raise InputError(Problem(message, plan.sheet.label, line + at))
    rows = rows.with_columns(tag=pl.when(is_blank & case.is_not_null()).then("above").otherwise(tag))
    rows = rows.with_columns(key=tag_key(tag))
    has_cases = tag.is_not_null() & case.is_not_null().any().over("key")
    rows = rows.with_columns(group=pl.when(has_cases).then(meter.min().over("key")).otherwise(meter))
    home = meter.filter(pl.col("own").is_not_null()).min().over("group").fill_null(meter)
    return rows.select("meter", "tag", "case", "group", home=home)


def _tags_within(rows: pl.DataFrame) -> pl.Series | None:
    """Gives each row its tag where tags stand in the middle or at the foot of their rows, and else None.

    That is so if the first row has no tag, or if the tag above would have a case twice. A meter's rows then end
    where a case comes again. Rows among which there is not just one tag get none.
    """
    is_stray = pl.col("above").is_null() | ~pl.struct("above", "case").is_first_distinct()
    strays = rows.filter(pl.col("own").is_null() & is_stray)
    if strays.is_empty():
        return None
    blocks: list[int] = []
    seen: set[str] = set()
    opening = strays["case"][0]
    for at, case in enumerate(rows["case"]):
        is_new = case in seen or case == opening or not blocks
        seen = {case} if is_new else seen | {case}
        blocks.append(at if is_new else blocks[-1])
    own = pl.col("own").drop_nulls()
    tag = pl.when(own.n_unique() == 1).then(own.first()).over("block")
    tags = rows.with_columns(block=pl.Series(blocks)).select(tag).to_series()
    return None if tags.null_count() and not rows["above"].null_count() else tags


def _between_tags(rows: pl.DataFrame) -> int | None:
    """Finds a row with no tag that may as well begin the next meter, which lacks its case.

    That is so where the meter above has the case already, or where the order of `min`, `normal` and `max` starts again.
    """
    if not rows["own"].null_count():
        return None
    groups: list[list[tuple[int, str]]] = []
    for meter, own, case in rows.select("meter", "own", "case").rows():
        groups += [[]] if own or not groups else []
        groups[-1].append((meter, case))
    for above, below in pairwise(groups):
        names, following = ([case for _, case in group] for group in (above, below))
        for at, (meter, case) in enumerate(above[1:], 1):
            three = [CASES.index(one) for one in (case, names[at - 1], following[0]) if one in CASES]
            starts_again = len(three) == 3 and three[0] < min(three[1:])
            if (starts_again or case in names[:at]) and set(following).isdisjoint(names[at:]):
                return meter
    return None


def _case_name(text: str) -> str:
    """`Minimum` and `MIN.` are the case `min`. Any other name is kept as written."""
    key = key_of(text)
    return key if key in CASES else " ".join(text.split())[:100]


def _filled(plan: Plan, cells: pl.DataFrame, groups: pl.DataFrame) -> pl.DataFrame:
    """Repeats on a meter's other rows what only the row with its tag has, as where cells are merged."""

    def is_varied(columns: list[Column]) -> pl.Expr:
        is_other = pl.col("meter") != pl.col("home")
        return (pl.any_horizontal(pl.col(str(one.place)) for one in columns) & is_other).any().over("group")

    given = [trim_cells(as_text(cells[str(one.place)])).is_not_null().alias(str(one.place)) for one in plan.columns]
    rows, meter, sources = groups.with_columns(given), pl.col("meter"), {}
    components = [one for one in plan.fields if one.target.path.startswith(_COMPOSITION)]
    for column in plan.columns:
        own = pl.when(pl.col(str(column.place))).then(meter)
        if column.reading.role in ("unit", "datum"):
            sources[column.place] = own.forward_fill().backward_fill().over("group").fill_null(meter)
        elif column.gives("device.type"):
            sources[column.place] = own.fill_null(own.min().over("group")).fill_null(meter)
        elif column.reading.role != "field" or column.target.table == "cases":
            continue
        elif column.target.path in (*_IN_CASE, ANALYSIS):
            is_own = is_varied(components if column in components else [column])
            sources[column.place] = pl.when(is_own).then(meter).otherwise("home")
        else:
            sources[column.place] = own.fill_null(pl.col("home"))
    (tags,) = plan.columns_for("tag")
    del sources[tags.place]
    filled = [groups["tag"].alias(str(tags.place))]
    for place, source in sources.items():
        at = rows.select(source).to_series()
        filled += [cells[name].gather(at) for name in (str(place), f"{place}{EXACT}") if name in cells.columns]
    return cells.with_columns(filled)


def _read(plan: Plan, cells: pl.DataFrame, groups: pl.DataFrame, line: int, first: int) -> Batch:
    """Reads each row as a meter of one case, and joins those of a tag."""
    read = read_batch(plan, DecimalMarks(plan), block_from_frame(_filled(plan, cells, groups), line), 0)
    fleet = read.fleet.plain()
    rows = groups.join(fleet.meters.select("meter"), "meter", "semi", maintain_order="left").drop("tag", "home")
    meters, fluids = _parted_fluids(fleet.meters, rows)
    cases = _named_cases(plan, fleet, rows, fluids)
    entries = {(meter, name.casefold()): entry for meter, name, entry in cases.select("meter", "name", "entry").rows()}
    named = replace(
        fleet,
        meters=meters,
        cases=cases.drop("entry"),
        inspections=_once_each(fleet.inspections, rows, [one for one in fleet.inspections.columns if one != "meter"]),
        errors=pl.concat([_named_errors(fleet.errors, rows), _too_many(cases, rows)]),
        assumptions=_named_assumptions(fleet.assumptions, rows),
        locate=partial(_locate, fleet, entries),
    )
    return joined_rows(replace(read, fleet=named), groups["group"], first)


def _parted_fluids(meters: pl.DataFrame, rows: pl.DataFrame) -> tuple[pl.DataFrame, pl.DataFrame]:
    """Takes out of the meters what differs in the fluid from case to case, and gives that under a case's names."""
    both = meters.with_columns(rows["group"], rows["case"])
    paths = [path for path in _IN_CASE if path in meters.columns]
    components = [path for path in paths if path.startswith(_COMPOSITION)]
    kept, moved = [], []
    for path in paths:
        alike = [one + end for one in (components if path in components else [path]) for end in ("", UNIT)]
        differs = pl.any_horizontal(pl.col(one).n_unique().over("group") > 1 for one in alike if one in meters.columns)
        is_own = differs & pl.col("case").is_not_null()
        for end in [end for end in ("", UNIT) if path + end in meters.columns]:
            kept.append(pl.when(~is_own).then(path + end).alias(path + end))
            moved.append(pl.when(is_own).then(path + end).alias(_IN_CASE[path] + end))
    return both.with_columns(kept).drop("group", "case"), both.select("meter", *moved)


def _named_cases(plan: Plan, fleet: Fleet, rows: pl.DataFrame, fluids: pl.DataFrame) -> pl.DataFrame:
    """Names each case after its row, and adds the row's fluid. `entry` is the name that the header gave it."""
    left_out = fleet.assumptions.filter(pl.col("text") == case_left_out("normal"))
    # A case with a fluid of its own and no flow is still a case, of which too little is known.
    flowless = fluids.filter(pl.any_horizontal(False, pl.exclude("meter").is_not_null()))
    flowless = flowless.join(fleet.cases, "meter", "anti").join(left_out, "meter", "anti")
    cases = pl.concat([fleet.cases, flowless.select("meter", name=pl.lit("normal"))], how="diagonal_relaxed")
    cases = cases.join(fluids, "meter", maintain_order="left", suffix="@row").sort("meter", maintain_order=True)
    for name in [name for name in fluids.columns if f"{name}@row" in cases.columns]:
        cases = cases.with_columns(pl.col(name).fill_null(pl.col(f"{name}@row"))).drop(f"{name}@row")
    tops = [one.reading.full_scale for one in plan.fields if one.target.entry == "operating.max"]
    entry, case = pl.col("name"), pl.col("case")
    label = entry.replace("max", "full-scale") if all(tops) else entry
    by_row = pl.when(entry == "normal").then(case).otherwise(pl.format("{} ({})", label, case)).fill_null(entry)
    named = cases.join(rows, "meter", maintain_order="left").with_columns(name=by_row, entry=entry)
    return named.drop("case", "group")


def _once_each(frame: pl.DataFrame, rows: pl.DataFrame, by: list[str]) -> pl.DataFrame:
    """Drops what an earlier row of the same meter has too."""
    grouped = frame.join(rows.select("meter", "group"), "meter", maintain_order="left")
    return grouped.unique(["group", *by], keep="first", maintain_order=True).drop("group")


def _named_errors(errors: pl.DataFrame, rows: pl.DataFrame) -> pl.DataFrame:
    renamed = _with_case(errors, rows, "field", "operating.normal.", pl.format("operating.{}.", "case"))
    return _once_each(renamed, rows, ["field", "message", "found"])


def _named_assumptions(assumptions: pl.DataFrame, rows: pl.DataFrame) -> pl.DataFrame:
    return _with_case(assumptions, rows, "text", "case 'normal'", pl.format("case '{}'", "case"))


def _with_case(frame: pl.DataFrame, rows: pl.DataFrame, column: str, old: str, new: pl.Expr) -> pl.DataFrame:
    """Puts the name of the row's case in a text that calls it `normal`."""
    parts = pl.col(column).str.splitn(old, 2).struct
    text = pl.concat_str(parts[0], new, parts[1]).fill_null(pl.col(column))
    return frame.join(rows, "meter", maintain_order="left").with_columns(text.alias(column)).select(frame.columns)


def _too_many(cases: pl.DataFrame, rows: pl.DataFrame) -> pl.DataFrame:
    counts = cases.join(rows, "meter").group_by("group").agg(pl.col("meter").min(), pl.col("name").n_unique())
    problem = Problem(f"A meter may have at most {input_limits.CASES} operating cases.", field="operating")
    return errors_frame((meter, problem) for meter in counts.filter(pl.col("name") > input_limits.CASES)["meter"])


def _locate(fleet: Fleet, entries: dict[tuple[int, str], str], errors: pl.DataFrame) -> pl.DataFrame:
    """Finds the cell of a case's field on that case's row, under the header's name for it."""

    def as_headed(meter: int, path: str | None) -> str | None:
        if not path or not path.startswith("operating."):
            return path
        case, name = split_case_path(path.removeprefix("operating."))
        if (entry := entries.get((meter, case.casefold()))) is None:
            return None
        is_of_row = _IN_FLUID.get(name, "") in fleet.meters.columns and name not in fleet.cases.columns
        return _IN_FLUID[name] if is_of_row else f"operating.{entry}.{name}"

    paths = pl.Series([as_headed(*one) for one in errors.select("meter", "field").rows()], dtype=pl.String)
    return fleet.locate(errors.with_columns(field=paths)).with_columns(errors["field"])
