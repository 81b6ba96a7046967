"""What a sheet holds if it is read as a data sheet."""

import re
from dataclasses import replace
from pathlib import PurePath

from meterlint.errors import BadValue, quoted
from meterlint.readers.datasheets.characteristics import Listing
from meterlint.readers.datasheets.grid import Cell, Grid
from meterlint.readers.datasheets.labels import ELEMENT_TAG, Vocabulary, path_of
from meterlint.readers.datasheets.pages import pages_in, pages_of_listing
from meterlint.readers.datasheets.records import Records, Value
from meterlint.readers.tables.cells.devices import read_device
from meterlint.readers.tables.cells.names import NotOurs
from meterlint.readers.tables.columns.headings import says_all_gauge, says_all_standard
from meterlint.readers.tables.columns.reading import IGNORED, field_reading
from meterlint.readers.tables.formats.sheet import Sheet
from meterlint.readers.tables.inferences import TYPE_ASSUMED

_TITLE_ROWS = 3
_ROUND_THE_DEVICE = re.compile(
    rf"(?i:\b(?:data ?sheets?|data|sheet|instrument|process|specifications?|spec|calculation|sizing|report|record|"
    rf"certificate|inspection|form|for|and flanges|to iso.*)\b)|{ELEMENT_TAG.pattern}|[-:–,]"
)


class Form:
    """`score` counts the fields that the sheet plainly gives. `entries` has each label once.

    `tag` is that of the workbook's one meter, for a sheet that may go on from that meter's.
    """

    def __init__(
        self, sheet: Sheet, grid: Grid, vocabulary: Vocabulary, listing: Listing | None = None, tag: str = ""
    ) -> None:
        self.sheet, self.map = sheet, vocabulary.map
        self.is_all_gauge = says_all_gauge(cell.text for row in grid for cell in row)
        self.is_all_standard = says_all_standard(cell.text for row in grid for cell in row)
        pages = pages_of_listing(grid, listing, vocabulary) if listing else pages_in(grid, vocabulary)
        self.entries = list({entry.name: entry for page in pages[::-1] for entry in page}.values())
        self.entries.sort(key=lambda entry: (entry.label.row, entry.label.place))
        self.records = records = Records(pages)
        suited = {
            path_of(records.readings[name])
            for record in records.meters
            for name, values in record.values.items()
            if vocabulary.suits(values[0].cell.text, records.readings[name])
        }
        self.score, given = len(suited), set(map(path_of, records.readings.values()))
        # The spare pages of a form hold no meter.
        records.meters = [one for one in records.meters if any(path_of(records.readings[it]) for it in one.values)]
        titles = [cell for row in grid[:_TITLE_ROWS] for cell in row]
        if self.score and "tag" not in given:
            self._find_tag(titles, tag)
        if self.score and "device.type" not in given and not self.map.device and not self.map.defaults:
            labelled = {cell for entry in self.entries for cell in entry.cells if path_of(entry.reading)}
            self._find_type([cell for cell in titles if cell not in labelled])

    def _find_tag(self, titles: list[Cell], of_book: str) -> None:
        """Takes a lone meter's tag from the title, the name of the sheet or file, or a label that is not known."""
        names = [replace(titles[0], text=name) for name in (self.sheet.name or "", PurePath(self.sheet.file).stem)]
        loose = [one for entry in self.entries if entry.reading == IGNORED for one in entry.values]
        loose = [one for one in loose if ELEMENT_TAG.fullmatch(one.text)]
        names += loose if len({one.text for one in loose}) == 1 else []
        found = next(((cell, tags) for cell in titles + names if (tags := ELEMENT_TAG.findall(cell.text))), None)
        label = next((entry.name for entry in self.entries if path_of(entry.reading) == "tag"), None)
        if found and len(found[1]) == 1 == len(self.records.meters):
            why = f"No label gives the tag, so it is taken from {quoted(found[0].text)}."
            self._add(label or "(title)", "tag", replace(found[0], text=found[1][0]), why)
        elif of_book and len(self.records.meters) == 1:
            why = f"The sheet {quoted(self.sheet.name)} has no tag, and is taken to go on from this meter's."
            self._add(label or "(workbook's tag)", "tag", replace(titles[0], text=of_book), why)
        elif label and self.score > 2:
            self.records.add_column(label, field_reading("tag"), label)
        else:
            self.score = 0

    def _find_type(self, titles: list[Cell]) -> None:
        """Takes the type from a title such as `Venturi tube data sheet`."""
        for cell in titles:
            if not re.search("(?i)orifice|venturi|nozzle|cone|wedge", text := _ROUND_THE_DEVICE.sub(" ", cell.text)):
                continue
            try:
                why = f"{TYPE_ASSUMED}{read_device(text)}, from the title."
            except NotOurs:
                why = ""
            except BadValue:
                continue
            if text != cell.text:  # or else it may be a label
                self._add("(title's device)", "device.type", replace(cell, text=" ".join(text.split())), why)
                return

    def _add(self, name: str, path: str, cell: Cell, assumption: str) -> None:
        self.records.add_column(name, field_reading(path), name)
        for record in self.records.meters:
            record.values[name] = [Value(replace(cell, number=None))]
            record.assumptions.append(assumption)
