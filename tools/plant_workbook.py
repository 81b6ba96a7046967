"""Writes `examples/plant.xlsx`: the instrument index of an imagined plant, as untidy as a real one."""

import datetime
from pathlib import Path

import xlsxwriter

PATH = Path(__file__).parents[1] / "examples" / "plant.xlsx"

GROUPS = {
    "": ["Tag No.", "Service", "Area", "P&ID", "Line ID", "Instrument Type", "Tap Type"],
    "Geometry": ["Pipe ID (mm)", "Bore (mm)"],
    "Process data": ["Fluid State", "Operating Pressure", "Density, kg/m3", "Viscosity (cP)", "Cp/Cv"],
    "Flow": ["Min", "Max", "Units"],
    "Upstream": ["Fitting", "Length (D)"],
    "Downstream": ["Fitting", "Length (D)"],
}
# Cells are parted by |. One that starts with ' is stored as text, as Excel does.
ROWS = """\
11-FE-101|Crude to desalter|11|PID-1101|P-11004|Orifice Plate|Flange taps|202.7|111.5|Liquid|12 barg|852|4.1|-|90|210|m3/h|90° elbow|34|Elbow|9
11-FE-102|Desalter wash water|11|PID-1101|W-11012|ORIFICE PLATE|FLANGE|77.9|38.2|LIQUID|15 barg|990|0.6|-|8|22|m3/h|Gate valve|25|Control valve|12
11-FT-102|Desalter wash water|11|PID-1101|W-11012|Flow Transmitter
11-FE-104 |Fuel gas to heater|11|PID-1103|FG-11020|Orifice plate|Flange Tappings|102.3|63.4|Gas|3.5 barg|3.4|0.012|1.29|400|1500|kg/h|2 elbows, different planes|12|Tee|8
11-FE-107|Stripping steam|11|PID-1104|S-11031|ISA 1932 nozzle|Corner|154.1|84.8|Steam|11 bara|5.1|0.017|1.3|2.5|7|t/h|LR elbow|28|Control valve|10
11-RO-108|Pump minimum flow|11|PID-1104|P-11040|Restriction Orifice||52.5|14
11-FE-110|Kerosene rundown|11|PID-1105|P-11052|Square edge orifice|Flange|102.3|80.8|Liquid|8 barg|790|1.1|N/A|35|120|m3/h|Elbow|48|Elbow|10

12-FE-201|Reactor charge|12|PID-1201|P-12001|Orifice Plate|Flange|'154,1|'92,5|Liquid|62 barg|735|0.5|N/A|60|150|m3/h|Elbow|20|Elbow|8
12-FE-203|Recycle gas|12|PID-1202|H-12010|Machined Venturi|-|202.7|101.4|Gas|58 barg|14.5|0.012|1.38|2.2|6.5|t/h|Elbow|12|Elbow|6
12-FE-204|Make-up hydrogen|12|PID-1202|H-12014|Orifice Plate|Flange|2.07"|0.95"|Gas|870 psig|4.9|0.009|1.41|120|420|kg/h||45||10
12-FE-206|Sour water|12|PID-1203|W-12022|Magnetic||77.9
12-FE-207|Slop oil|12|PID-1204|P-12030|Wedge meter||102.3|TBD|Liquid|6 barg|905|12|-|15|45|m3/h|Elbow|15|Elbow|7
12-FE-209|Off-gas to amine|12|PID-1205|G-12041|V-Cone||154.1|See Notes|Vapour|5 barg|7.9|0.011|1.24|1200|4000|kg/h|Elbow|6|Elbow|4

30-FE-301|Cooling water supply|30|PID-3001|CW-30001|Rough welded Venturi|-|477.8|262.8|Liquid|4.5 barg|998|1.0|-|900|2300|m3/h|Elbow|5|Elbow|5
30-FE-302|Boiler feed water|30|PID-3002|BW-30010|Long radius nozzle|D and D/2|146.4|73.2|Liquid|64 barg|943|0.23|-|45|130|t/h|45° elbow|24|Check valve|9
30-FE-303|HP steam export|30|PID-3003|S-30020|Orifice Plate|D - D/2 taps|247.7|170|Superheated steam|42 barg|14.9|0.024|1.29|20|62|t/h|Elbow|9|Elbow|3
30-FE-305|Instrument air|30|PID-3004|A-30031|Orifice Plate|Corner taps|40.9|18|Gas|7 barg|9.5|0.018|1.4|60|240|kg/h|Ball valve|30|Tee|10
30-FE-306|Nitrogen header|30|PID-3004|N-30040|Vortex
30-FE-308|Demineralised water|30|PID-3005|W-30052|Orifice Plate|Flange|102.3|51.2|Liquid|6 barg|998|1.0|-|N/A|55|m3/h|N/A|N/A|N/A|N/A
"""  # noqa: E501


def main() -> None:
    with xlsxwriter.Workbook(PATH) as book:
        book.set_properties({"created": datetime.datetime(2026, 1, 5)})
        cover, sheet = book.add_worksheet("Cover"), book.add_worksheet("Flow elements")
        cover.write_column("B2", ["Instrument index", "Units 11, 12 and 30", "Revision C", "All data are made up."])
        heading = book.add_format({"bold": True, "border": 1, "align": "center", "valign": "vcenter"})
        sheet.write("A1", "INSTRUMENT INDEX: FLOW ELEMENTS", book.add_format({"bold": True, "font_size": 14}))
        sheet.write("A2", "Revision C")
        place = 0
        for group, headers in GROUPS.items():
            if group:
                sheet.merge_range(3, place, 3, place + len(headers) - 1, group, heading)
            for header in headers:
                if group:
                    sheet.write(4, place, header, heading)
                else:
                    sheet.merge_range(3, place, 4, place, header, heading)
                place += 1
        for row, line in enumerate(ROWS.splitlines(), 5):
            for place, cell in enumerate(line.split("|")):
                sheet.write(row, place, float(cell) if cell.replace(".", "").isdigit() else cell.removeprefix("'"))
        sheet.write(row + 2, 0, "Note: straight lengths are from the last walk-down.")
        sheet.set_column(0, 20, 19)
        sheet.freeze_panes(5, 1)
        sheet.activate()


if __name__ == "__main__":
    main()
