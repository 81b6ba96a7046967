"""What a check is asked to do."""

from dataclasses import dataclass

from meterlint.report import NOT_IN_TABLES
from meterlint.rulebook.compiled import Rule
from meterlint.rulebook.models import PART_SCOPES, SCOPES, STATUSES, Part, Scope, Status
from meterlint.rulebook.packs import Pack


@dataclass(frozen=True)
class Options:
    """`listed` are the statuses that become findings; the others are only counted.

    Queries and acceptances are always listed.

    `details` are the cases, fittings, budgets, assumptions and inputs, which a large table can do without.
    `remedies` asks for cures; unless said, all but large fleets get them.
    A `lean` report is only for the result tables and the summary: see `report.merge_reports`.
    """

    scopes: tuple[Scope | Part, ...] = SCOPES
    standard: str | None = None
    house: Pack | None = None
    between_rows: str = "interpolate"
    listed: tuple[Status, ...] = STATUSES[:-1]
    details: bool = True
    remedies: bool | None = None
    lean: bool = False

    def left_out(self, frame: str) -> tuple[str, ...]:
        """The columns of one of the report's frames that need not be filled."""
        return NOT_IN_TABLES.get(frame, ()) if self.lean else ()

    def judges(self, rule: Rule) -> bool:
        """Whether the rule lies within the scopes asked for."""
        return rule.scope in self.scopes or any(part in self.scopes for part in rule.parts)

    def touches(self, scope: Scope) -> bool:
        """Whether any rule of this scope may be judged."""
        return scope in self.scopes or any(part in self.scopes and scope in own for part, own in PART_SCOPES.items())
