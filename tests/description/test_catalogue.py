import pytest

from meterlint.description.catalogue import fields, find
from meterlint.units import Kind


@pytest.mark.parametrize(
    ("path", "kind", "essential"),
    [
        ("device.inlet_diameter", Kind.LENGTH, True),
        ("device.throat.roughness", Kind.LENGTH, False),
        ("upstream.12.distance", Kind.LENGTH, True),
        ("downstream.1.test.beta_max", Kind.NUMBER, False),
        ("operating.max.differential_pressure", Kind.DIFFERENTIAL, True),
        ("operating.rev. 1.2.density", Kind.DENSITY, True),
        ("uncertainty.density.value", Kind.PERCENTAGE, False),
        ("upstream", None, True),
        ("operating", None, True),
    ],
)
def test_a_full_path_finds_its_field(path, kind, essential):
    assert (find(path).kind, find(path).essential) == (kind, essential)


@pytest.mark.parametrize("path", ["", "device", "device.bore", "upstream.distance", "upstream.1.bore", "extra"])
def test_a_path_that_is_no_field_finds_nothing(path):
    assert find(path) is None


@pytest.mark.parametrize("table", ["meters", "cases", "fittings", "inspections"])
def test_every_field_has_help_text(table):
    assert [path for path, field in fields(table).items() if not field.help] == []
