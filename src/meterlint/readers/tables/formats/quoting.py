"""Mends the quotes of delimited text, so that an inch mark such as 8" cannot swallow the rows after it."""

import re

from meterlint.input_limits import CELL_CHARACTERS

LOOK_AHEAD = 4 * CELL_CHARACTERS


class Quoting:
    def __init__(self, delimiter: str, width: int | None = None) -> None:
        self.delimiter = delimiter.encode()
        self.width = width
        mark = re.escape(self.delimiter)
        self._sound = re.compile(rb'(?:[^"]*+(?<![^%b\n])"(?:[^"\n]++|"")*+"(?=[%b\n]))*+[^"]*+' % (mark, mark))
        self._quoted = re.compile(rb' *+("(?:[^"]++|"")*+") *+(?=[%b\n])' % mark)
        self._plain = re.compile(rb"[^%b\n]*+" % mark)

    def mend(self, data: bytearray, end: int) -> tuple[bytearray, int, int]:
        """The rows up to the line end before `end`, properly quoted; the bytes that they took; and their number.

        A cell with line breaks may carry them past `end`.
        """
        parts, done, breaks = list[bytes | bytearray](), 0, 0
        while (quote := data.find(b'"', done, end)) >= 0:
            sound = self._sound.match(data, done, end)
            assert sound
            if (quote := sound.end()) >= end:
                break
            start = max(data.rfind(self.delimiter, done, quote), data.rfind(b"\n", done, quote), done - 1) + 1
            parts.append(data[done:start])
            cell = self._quoted.match(data, start, start + LOOK_AHEAD)
            if cell and not self._holds_rows(cell[1]):
                parts.append(cell[1])
                breaks += cell[1].count(b"\n")
            else:
                cell = self._plain.match(data, start)
                assert cell
                parts.append(b'"' + cell[0].replace(b'"', b'""') + b'"')
            done = cell.end()
            if done >= end:
                end = data.index(b"\n", done) + 1
        rows = bytearray().join([*parts, data[done:end]]) if parts else data[:end]
        # Taking the line ends out is twice as quick as `count`, which looks at one byte at a time.
        return rows, end, len(rows) - len(rows.replace(b"\n", b"")) - breaks

    def _holds_rows(self, cell: bytes) -> bool:
        """Whether this is no cell, but all that lies between two stray quotes in different rows."""
        return b"\n" in cell and self.width is not None and cell.count(self.delimiter) >= max(self.width - 1, 1)
