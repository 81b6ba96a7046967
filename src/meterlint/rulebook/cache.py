"""Keeps compiled rulebooks on disk, in the folder that `METERLINT_CACHE` names. With none, nothing is kept.

A file is used only if it is whole, and was made from exactly the rules and the code that are there now.
"""

import hashlib
import os
import pickle
import sys
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import TypeVar

import pydantic

from meterlint.resources import RULES

Kept = TypeVar("Kept")

_PACKAGE = Path(__file__).parents[1]
# All the code that compiling rests on.
CODE = ("*.py", *(f"{part}/**/*.py" for part in ("description", "documents", "rulebook", "units")))


def _stamp() -> bytes:
    digest = hashlib.sha256(f"{sys.version} {pydantic.VERSION}".encode())
    for path in sorted([*RULES.rglob("*.yaml"), *(path for pattern in CODE for path in _PACKAGE.glob(pattern))]):
        digest.update(os.fsencode(path) + hashlib.sha256(path.read_bytes()).digest())
    return digest.digest()


FOLDER = os.environ.get("METERLINT_CACHE")
# Taken before any rule is read, so that a file which is edited while the program runs is never taken for compiled.
_STAMP = b""
with suppress(OSError):
    _STAMP = _stamp() if FOLDER else b""


def cached(name: str, make: Callable[[], Kept]) -> Kept | None:
    """What `make` gives, from an earlier run if possible. None where there is no cache."""
    if not FOLDER or not _STAMP:
        return None
    # Each installation has its own files, which take the place of their outdated ones.
    path = Path(FOLDER, f"{name}-{hashlib.sha256(os.fsencode(_PACKAGE)).hexdigest()[:12]}.pickle")
    with suppress(OSError):
        content = path.read_bytes()
        if content[: len(_STAMP)] == _seal(body := content[len(_STAMP) :]):
            kept: Kept = pickle.loads(body)
            return kept
    body = pickle.dumps(made := make())
    # A file that is cut short, or that two runs write at once, fails the seal and is made again.
    with suppress(OSError):
        if _stamp() == _STAMP:
            path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
            path.write_bytes(_seal(body) + body)
    return made


def _seal(body: bytes) -> bytes:
    return hashlib.sha256(_STAMP + body).digest()
