import codecs

import pytest

from meterlint.documents.text import read_text
from meterlint.errors import InputError

TEXT = "tag: FT-1\nservice: Kühlwasser, 20 °C\n"


@pytest.fixture
def read(tmp_path):
    def read(data, **options):
        (tmp_path / "meter.yaml").write_bytes(data)
        return read_text(tmp_path / "meter.yaml", 1_000, **options)

    return read


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"], ids=["LF", "CRLF", "CR"])
@pytest.mark.parametrize(
    ("mark", "encoding"),
    [
        (b"", "utf-8"),
        (codecs.BOM_UTF8, "utf-8"),
        (codecs.BOM_UTF8 * 2, "utf-8"),
        (codecs.BOM_UTF16_LE, "utf-16-le"),
        (codecs.BOM_UTF16_BE, "utf-16-be"),
        (b"", "utf-16-le"),
        (b"", "utf-16-be"),
        (codecs.BOM_UTF32_LE, "utf-32-le"),
    ],
)
def test_any_unicode_encoding_and_line_end_gives_the_same_text(read, mark, encoding, line_end):
    assert read(mark + TEXT.replace("\n", line_end).encode(encoding)) == TEXT


def test_a_dos_end_of_file_mark_is_dropped(read):
    assert read(TEXT.encode() + b"\x1a") == TEXT


@pytest.mark.parametrize("code_page", ["cp1252", "cp850", "cp1250"])
def test_a_code_page_is_refused_at_each_line_that_shows_it(read, code_page):
    with pytest.raises(InputError) as raised:
        read((TEXT + "a: 1\nb: 20 °C\n").encode(code_page))
    assert [problem.line for problem in raised.value.problems] == [2, 4]
    assert "Save the file as UTF-8" in str(raised.value)


def test_a_code_page_is_read_when_the_caller_names_it(read):
    assert read(TEXT.encode("cp1252"), fallback="cp1252") == TEXT


def test_utf16_cut_short_is_refused_at_the_cut(read):
    with pytest.raises(InputError, match=r"meter.yaml:2: .*UTF-16 but is damaged"):
        read(TEXT.encode("utf-16")[:-3])
