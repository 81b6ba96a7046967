"""The frames of a report, from a judgement."""

import math

import polars as pl

from meterlint.engine.group import JudgedGroup
from meterlint.engine.logic import NULL, broadcast, nulls, take_rows, where
from meterlint.engine.options import Options
from meterlint.engine.wording.display import Display
from meterlint.engine.wording.messages import LABELS
from meterlint.fleet import CODED, SIDES, Fleet
from meterlint.report import COUNTS, PART_COLUMNS, concat_frames
from meterlint.rulebook.models import Each
from meterlint.rulebook.nodes import Node

Frames = dict[str, pl.DataFrame]

_UNCERTAINTIES = ("coefficient_uncertainty_percent", "flow_uncertainty_percent")
_COUNTS = (*COUNTS.values(), "unconfirmed_limits", "waived", "queries")
_UNKNOWN = pl.Series(["unknown"], dtype=CODED)

UNKNOWN_TYPE = "input/device-type"


def invalid_frames(fleet: Fleet) -> Frames:
    """The result for meters that no rulebook can judge."""
    unjudged = dict.fromkeys(_COUNTS, pl.lit(0)) | dict.fromkeys(PART_COLUMNS.values(), pl.lit("unknown", CODED))
    return {"meters": _identity(fleet).with_columns(verdict=pl.lit("invalid", CODED), **unjudged)}


def untyped_frames(fleet: Fleet, options: Options) -> Frames:
    """The result for meters of no stated type, which are incomplete unless they have errors."""
    is_sound = ~pl.col("meter").is_in(fleet.errors["meter"].implode())
    meters = invalid_frames(fleet)["meters"].with_columns(
        verdict=pl.when(is_sound).then(pl.lit("incomplete", CODED)).otherwise("verdict"),
        unknowns=is_sound.cast(pl.Int32),
    )
    asked = meters.filter(is_sound).select("meter", "tag")
    question = {
        "rule": UNKNOWN_TYPE,
        "standard": "meterlint",
        "clause": "",
        "scope": "geometry",
        "source": "standard",
        "status": "unknown",
        "title": "The type of device",
        "message": "No rule can be judged until the type of device is known. Give it in a column, or with --device.",
        "unit": "",
        "measures": "",
        "missing": ["device.type"],
    } | dict.fromkeys(("attestable", "query", "acceptance"), False)
    missing = pl.DataFrame({"field": ["device.type"], "findings": [asked.height], "meters": [asked.height]})
    frames = {"meters": meters, "missing": missing.filter(pl.col("meters") > 0)}
    if "unknown" in options.listed:
        findings = asked.join(pl.DataFrame([question]), how="cross", maintain_order="left")
        frames["findings"] = findings.with_columns(pl.col(name).cast(CODED) for name in LABELS).with_columns(
            order=0, row=0
        )
    return frames


def frames_of(judged: JudgedGroup) -> Frames:
    frames = {"findings": _findings(judged), "errors": judged.errors, "missing": judged.tally.missing()}
    # The standard predicts no uncertainty for a meter that fails.
    predicted = broadcast(judged.valid, len(judged.ids)) & (judged.evaluate.outcomes["verdict"].data != "nonconforming")
    cases = judged.evaluate.rows["case"]
    uncertainties = {
        name: where(predicted[cases.owner], data.round(12), NULL).cast(pl.Float64) if data is not NULL else data
        for name in _UNCERTAINTIES
        for data in [judged.evaluate(judged.book.results["case"][name]).on(cases).data]
    }
    frames["meters"] = _meters(judged, uncertainties, predicted)
    if judged.options.details:
        assumed = judged.remarks(
            one for one in judged.book.assumptions if not one.scope or judged.options.touches(one.scope)
        )
        known = broadcast(uncertainties["flow_uncertainty_percent"], cases.height).is_not_null()
        details = {
            "cases": _frame(
                judged, "case", judged.book.results["case"], **uncertainties, name=cases.frame["name"]
            ).drop_nulls("name"),
            "fittings": concat_frames("fittings", [_fittings(judged, side) for side in SIDES]),
            "assumptions": concat_frames("assumptions", [part.rename({"message": "text"}) for part in assumed]).unique(
                maintain_order=True
            ),
        }
        frames |= {name: judged.of_valid(frame) for name, frame in details.items()}
        if known.any():
            frames |= {"budget": _budget(judged, known), "curve": judged.sweep.curve(predicted)}
    return frames


def _findings(judged: JudgedGroup) -> pl.DataFrame:
    parts, inspected = judged.findings.frames(), judged.inspection_findings
    if inspected.height:
        tags = judged.fleet.meters["tag"][judged.ids.search_sorted(inspected["meter"])]
        parts.append(inspected.with_row_index("row").with_columns(tag=tags, order=-1))
    return pl.concat(parts, how="diagonal_relaxed") if parts else pl.DataFrame()


def _identity(fleet: Fleet) -> pl.DataFrame:
    columns = [name for name in ("meter", "tag", "service") if name in fleet.meters]
    return fleet.meters[columns].hstack([fleet.meters["device.type"].alias("device_type")])


def _frame(judged: JudgedGroup, each: Each, nodes: dict[str, Node], **columns: pl.Series) -> pl.DataFrame:
    rows = judged.evaluate.rows[each]
    values = {
        key: judged.evaluate(node).on(rows).data.cast(pl.Float64) for key, node in nodes.items() if key not in columns
    }
    every = {"meter": judged.ids[rows.owner], **values, **columns}
    return pl.DataFrame({key: broadcast(column, rows.height) for key, column in every.items()})


def _meters(judged: JudgedGroup, uncertainties: dict[str, pl.Series], predicted: pl.Series) -> pl.DataFrame:
    cases, book, tally = judged.evaluate.rows["case"], judged.book, judged.tally
    left_out = judged.options.left_out("meters")
    measures = {key: judged.evaluate(node).data for key, node in book.results["meter"].items()}
    measures["added_uncertainty_percent"] = (tally.added_by_meter() * 100).round(12)
    measures["turndown"] = where(predicted, judged.turndown, NULL)
    # The worst case is not known until every case is.
    measures |= {
        name: where(cases.any(nulls(data)), NULL, cases.reduce(data, "max")) for name, data in uncertainties.items()
    }
    columns = {
        **{key: where(judged.valid, data, NULL) for key, data in measures.items()},
        **{name: tally.count(name) for name in _COUNTS if name not in left_out},
        **{PART_COLUMNS[part]: where(judged.valid, one.states(), _UNKNOWN) for part, one in judged.parts.items()},
        "verdict": where(judged.valid, judged.evaluate.outcomes["verdict"].data, pl.Series(["invalid"], dtype=CODED)),
        "pack": pl.Series([book.editions[0].name], dtype=CODED),
        "standard": pl.Series([book.editions[0].about.standard], dtype=CODED),
        "length_unit": Display(judged.evaluate, book, cases.meters, cases.meters.index).unit(book.inlet)["symbol"],
    }
    kept = (key for key, data in columns.items() if data is not NULL and key not in left_out)
    return _identity(judged.fleet).hstack([broadcast(columns[key], len(judged.ids)).alias(key) for key in kept])


def _fittings(judged: JudgedGroup, side: Each) -> pl.DataFrame:
    rows = judged.evaluate.rows[side]
    texts = {name: rows.column(name).cast(pl.String) for name in ("side", "fitting", "note")}
    return _frame(judged, side, judged.book.results[side], **texts, subject=rows.subject_at(rows.index)).drop_nulls(
        "side"
    )


def _budget(judged: JudgedGroup, known: pl.Series) -> pl.DataFrame:
    """A row for each term of each case whose uncertainty is known, like those of ISO 5167-1, Table E.1."""
    cases = judged.evaluate.rows["case"]
    keys = {"case": take_rows(cases.frame["name"], cases.index), "row": cases.index}
    terms = [
        _frame(
            judged,
            "case",
            dict(zip(("expanded", "k", "sensitivity"), nodes, strict=True)),
            **keys,
            term=pl.Series([term]),
        )
        for term, nodes in judged.book.budget.items()
    ]
    standard = 100 * pl.col("expanded") / pl.col("k")
    rectangular = (pl.col("k") - math.sqrt(3)).abs() < 0.005
    return (
        pl.concat(term.cast({"case": pl.String}).filter(known) for term in terms)
        .sort("row", maintain_order=True)
        .with_columns(
            expanded_percent=100 * pl.col("expanded"),
            distribution=pl.when(rectangular).then(pl.lit("rectangular")).otherwise(pl.lit("normal")),
            standard_percent=standard,
            contribution_percent=standard * pl.col("sensitivity"),
        )
    )
