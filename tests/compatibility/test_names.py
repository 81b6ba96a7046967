"""A name that a release has made public stays. New ones may be added."""

import pytest
from compatibility.public_names import LISTS, NAMES, freeze, frozen


def test_every_frozen_list_is_still_compared():
    assert {path.stem for path in NAMES.iterdir()} == set(LISTS)


@pytest.mark.parametrize("name", LISTS)
def test_every_frozen_name_still_exists(name):
    assert frozen(name)
    assert sorted(frozen(name) - set(LISTS[name]())) == []


def test_freezing_adds_names_and_removes_none(tmp_path):
    (tmp_path / "exit-codes.txt").write_text("9 withdrawn\n", encoding="utf-8")
    assert freeze("exit-codes", tmp_path) > 0
    assert {"9 withdrawn", "1 nonconforming"} <= frozen("exit-codes", tmp_path)
    assert freeze("exit-codes", tmp_path) == 0
