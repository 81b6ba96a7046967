"""One rulebook for several types of device under the same packs, such as the three Venturi tubes."""

from collections import defaultdict
from dataclasses import replace
from functools import lru_cache
from graphlib import TopologicalSorter
from itertools import pairwise

from meterlint.rulebook.compiled import Rule, Rulebook


@lru_cache(maxsize=128)
def joint_rulebook(*books: Rulebook) -> Rulebook:
    """Has the rules of all the `books`, in an order that keeps that of each. All else they have in common."""
    if len(books) == 1:
        return books[0]
    types: dict[Rule, list[str]] = defaultdict(list)
    order = TopologicalSorter[Rule]()
    for book in books:
        for rule in book.rules:
            types[rule].append(book.device_type)
            order.add(rule)
        for earlier, later in pairwise(book.rules):
            order.add(later, earlier)
    only_for = {rule: own for rule, own in types.items() if len(own) < len(books)}
    return replace(books[0], rules=(*order.static_order(),), is_joint=True, only_for=only_for)
