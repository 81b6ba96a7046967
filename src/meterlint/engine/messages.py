"""Words findings from their evidence, a column at a time."""

import polars as pl
from polars import col, lit, when

from meterlint.engine.functions import TOLERANCE
from meterlint.engine.showing import DIGITS, as_text, rounded, with_symbol

_LIMITS = ("low", "high", "weak_low", "weak_high")
_NUMBERS = ("actual", "least", "most", *_LIMITS)

EVIDENCE: dict[str, type[pl.DataType]] = (
    dict.fromkeys(("meter", "label", "order", "row"), pl.UInt32)
    | dict.fromkeys((*_NUMBERS, "scale", "offset", "added"), pl.Float64)
    | dict.fromkeys(("tag", "subject", "place", "symbol", "before", "after", "note", "missing", "remedy"), pl.String)
)


def worded(evidence: pl.DataFrame, labels: pl.DataFrame) -> pl.DataFrame:
    """The findings, from their evidence and from the `labels` that it points to."""
    frame = evidence.hstack(labels[evidence["label"]])
    # A column that no finding has costs nothing to word.
    numbers = [name for name in _NUMBERS if evidence[name].null_count() < evidence.height]
    multiple = col("multiple") != ""

    def converted(name: str) -> pl.Expr:
        return (col(name) - col("offset")) / col("scale")

    def in_units(name: str) -> pl.Expr:
        return when(multiple).then(col(name)).otherwise(converted(name)).alias(f"{name}_shown")

    return (
        frame.lazy()
        .with_columns(*map(in_units, _NUMBERS), unit_shown=when(multiple).then("multiple").otherwise("symbol"))
        .with_columns(digits=_digits())
        .with_columns(
            *(rounded(col(f"{name}_shown"), col("digits")).alias(f"{name}_shown") for name in numbers),
            length=rounded(when(multiple).then(converted("actual")), col("digits")),
            percent=rounded(col("added") * 100),
        )
        .with_columns(
            *(
                (as_text(col(f"{n}_shown")) if n in numbers else lit(None, pl.String)).alias(f"{n}_text")
                for n in _NUMBERS
            ),
            length=with_symbol(as_text(col("length")), col("symbol")),
            percent=as_text(col("percent")),
            missing=col("missing").str.strip_suffix("\n").replace("", None),
        )
        .with_columns(requirement=_range(""), weaker=_range("weak_"), says=_statement())
        .with_columns(
            *_limits_missed(),
            message=pl.concat_str(_message(), " [" + col("place") + "]", ignore_nulls=True),
            missing=col("missing").str.split("\n").fill_null(lit([], pl.List(pl.String))),
            added_uncertainty_percent=(col("added") * 100).round(12),
            remedy=col("remedy").str.strip_prefix(" ").replace("", None),
        )
        .select(
            *("meter", "tag", "rule", "standard", "clause", "scope", "source", "status", "subject", "title", "message"),
            *("actual", "at_least", "above", "at_most", "below", "unit", "measures", "requirement", "missing"),
            *("added_uncertainty_percent", "remedy"),
        )
        .collect()
    )


def _digits() -> pl.Expr:
    """Enough that a value never prints as equal to a limit that it is not on."""
    value = pl.coalesce("actual_shown", "most_shown")
    apart = [((value - col(f"{name}_shown")) / value).abs() for name in _LIMITS]
    nearest = pl.min_horizontal(when(distance > TOLERANCE).then(distance) for distance in apart)
    return (1 - nearest.log10()).ceil().fill_nan(None).fill_null(DIGITS).clip(DIGITS, 12)


def _quantity(name: str) -> pl.Expr:
    return with_symbol(col(f"{name}_text"), col("unit_shown"))


def _range(prefix: str) -> pl.Expr:
    low, high = f"{prefix}low", f"{prefix}high"
    from_below = when(col(f"strict_{low}")).then(lit("above ")).otherwise(lit("at least ")) + _quantity(low)
    from_above = when(col(f"strict_{high}")).then(lit("below ")).otherwise(lit("at most ")) + _quantity(high)
    closed = when(~col(f"strict_{low}") & ~col(f"strict_{high}")).then(col(f"{low}_text") + " to " + _quantity(high))
    return pl.coalesce(closed, from_below + " and " + from_above, from_below, from_above)


def _statement() -> pl.Expr:
    actual = pl.concat_str(_quantity("actual"), " (" + col("length") + ")", ignore_nulls=True)
    value = pl.coalesce(
        when(col("actual").is_not_null()).then(actual),
        when(col("least") == col("most")).then(_quantity("most")),
        when(col("least") > 0).then(col("least_text") + " to " + _quantity("most")),
        "at most " + _quantity("most"),
        "at least " + _quantity("least"),
        when(col("scale").is_null()).then(lit("")),
    )
    return col("before") + value + col("after")


def _message() -> pl.Expr:
    status, says, title, requirement, weaker = map(col, ("status", "says", "title", "requirement", "weaker"))
    missing = col("missing").str.replace_all("\n", ", ", literal=True)
    measured = when(col("scale").is_not_null()).then(says)
    must = when(col("advisory")).then(lit("; it should be ")).otherwise(lit("; it must be "))
    texts = {
        "pass": (says + " (limit: " + requirement + ").", title + ": met."),
        "added-uncertainty": (
            says + "; " + requirement + " needs no addition, " + weaker + " adds " + col("percent") + " %.",
            says + "; as it is not " + requirement + ", " + col("percent") + " % is added.",
            pl.coalesce(says, title) + "; this adds " + col("percent") + " %.",
        ),
        "unknown": (
            measured + ". " + col("note"),
            col("note"),
            measured + "; " + requirement + " would pass. Needs " + missing + ".",
            title + " (" + requirement + ") needs " + missing + ".",
            title + " needs " + missing + ".",
            title + " cannot be judged: the meter is outside the range of the standard's table or formula.",
        ),
        "attested": (title + ": attested" + col("note") + ".",),
        "not-applicable": (title + ": does not apply.",),
    }
    missed = (
        title + " needs " + missing + ".",
        when(col("costs") & (weaker != requirement)).then(
            says + must + weaker + ", and " + requirement + " for no addition."
        ),
        says + must + pl.coalesce(weaker, requirement) + ".",
        says + ".",
        title + ": not met.",
    )
    message = pl.coalesce(missed)
    for name, forms in texts.items():
        message = when(status == name).then(pl.coalesce(forms)).otherwise(message)
    return message


def _limits_missed() -> list[pl.Expr]:
    """A failure cites the limit whose breach makes it one, which is the weaker where a rule has two."""
    weak = (col("status") == "fail") & pl.any_horizontal(col("weak_low", "weak_high").is_not_null())
    columns = []
    for side, closed, strict in (("low", "at_least", "above"), ("high", "at_most", "below")):
        limit = when(weak).then(f"weak_{side}").otherwise(side)
        is_strict = when(weak).then(f"strict_weak_{side}").otherwise(f"strict_{side}")
        columns += [when(~is_strict).then(limit).alias(closed), when(is_strict).then(limit).alias(strict)]
    return columns
