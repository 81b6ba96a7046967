"""The everyday names of fields, as data sheets and instrument indexes have them. Word order does not matter."""

from collections import Counter
from functools import cache

from meterlint.description.catalogue import Table, fields
from meterlint.readers.tables.words import by_key, key_of

METER = by_key(
    {
        "tag": "tag number, tag name, tagname, tagno, tagnumber, tag id, instrument tag, instrument tag number, "
        "meter tag, element tag, instrument number, meter id, meter number",
        "service": "service description",
        "device.type": "primary device, primary device type, primary element, primary element type, element type, "
        "flow element type, meter type, flow meter type, flowmeter type, orifice plate type, orifice type, "
        "plate type, venturi type, nozzle type, device",
        "device.inlet_diameter": "meter tube inside diameter, meter tube id, meter tube diameter, meter run id, "
        "inlet id, entrance diameter",
        "pipe.diameter": "pipe id, pipe inside diameter, inside diameter, pipe bore, line inside diameter",
        "device.throat_diameter": "bore, bore diameter, bore size, orifice diameter, orifice bore, "
        "orifice bore diameter, orifice size, plate bore, throat, throat bore, throat id, nozzle id, "
        "venturi throat diameter, bore throat, bore throat diameter",
        "device.beta": "beta ratio, diameter ratio, diameter ratio beta",
        "device.measured_at": "orifice reference temperature, bore reference temperature",
        "device.convergent.angle": "convergence angle",
        "device.divergent.angle": "divergence angle",
        "device.plate.thickness": "orifice plate thickness",
        "device.plate.bore_thickness": "edge thickness, orifice edge thickness, bore thickness, orifice thickness, "
        "edge width, bore length, land, land width, throat thickness",
        "device.plate.bevel_angle": "bevel angle, bevel, plate bevel, chamfer angle",
        "device.plate.flatness": "flatness, flatness deviation, departure from flatness",
        "device.plate.edge_radius": "edge radius, upstream edge radius, edge sharpness",
        "device.plate.roughness": "plate ra, face roughness, upstream face roughness, plate surface finish, "
        "plate surface roughness",
        "device.cone_diameter": "cone od, cone outside diameter",
        "device.wedge_gap": "wedge opening, wedge segment height",
        "pipe.equivalent_roughness": "equivalent roughness, pipe roughness k, roughness k, pipe absolute roughness, "
        "absolute roughness",
        "device.drain_hole.diameter": "drain hole, drain hole size, vent or drain hole, vent drain hole",
        "pipe.nominal_size": "pipe size, line size, nominal size, nominal pipe size, nominal diameter, nps, dn",
        "pipe.schedule": "schedule, line schedule",
        "pipe.roughness": "pipe ra, pipe roughness ra",
        "tappings.type": "tapping, pressure tapping, orifice tapping, tapping arrangement",
        "fluid.phase": "fluid state, fluid state present, state of matter",
        "fluid.pressure": "inlet pressure, upstream pressure, static pressure, line pressure, p1",
        "fluid.temperature": "inlet temperature, upstream temperature, line temperature",
        "fluid.density": "upstream density, inlet density, mass density",
        "fluid.base_density": "standard density, density at base",
        "fluid.viscosity": "dynamic viscosity, kinematic viscosity, absolute viscosity",
        "fluid.isentropic_exponent": "specific heat ratio, ratio of specific heats, ratio of sp heats, "
        "heat capacity ratio, cp/cv, kappa, κ",
        "fluid.atmospheric_pressure": "barometric pressure",
        "fluid.name": "fluid",
        "fluid.molar_mass": "mw",
        "fluid.compressibility": "compressibility factor, z factor, z, zf",
        "fluid.specific_gravity": "sg, relative density",
        "fluid.base_specific_gravity": "base sg, standard sg, base relative density",
        "fluid.base_pressure": "contract base pressure, standard pressure",
        "fluid.base_temperature": "contract base temperature, standard temperature",
    }
)
# These give way where another column has the field.
LOOSE = by_key(
    {
        "tag": "meter, meter name, instrument",
        "service": "description",
        "device.type": "type, instrument type, type code, element, flow element",
        "pipe.nominal_size": "size",
    }
)
# These give way to the loose ones too, and never stop a run.
FAINT = by_key(
    {
        "tag": "kks, kks number, kks code, cmpnt name, asset id, asset tag, equipment tag, transmitter tag, "
        "stream tag, device tag, item tag, fe tag, flow element tag, flow meter tag, orifice tag, instrument id, "
        "tag number functional ident, tag number functional identification, client tag, customer tag, "
        "meter reference",
        "service": "duty, application",
        "device.type": "object type, equipment type, meter technology, meter style, sensor type, function type, "
        "func type description, measuring principle, measurement principle",
        "device.throat_diameter": "plate size, element diameter, element bore, hole diameter, plate id, "
        "nozzle bore, throat size, "
        "nozzle throat diameter, plate bore diameter, orifice plate bore, orifice id, orifice plate diameter, "
        "operating bore, operating orifice bore, operating orifice diameter",
        "device.convergent.angle": "inlet cone angle, convergent cone angle",
        "device.divergent.angle": "outlet cone angle, divergent cone angle, recovery cone angle",
        "device.beta": "beta factor, β value",
        "device.inlet_diameter": "inlet bore, tube id, run id, meter run diameter, meter tube bore",
        "device.measured_at": "calibration temperature, measurement temperature, inspection temperature, "
        "plate reference temperature, measuring temperature, orifice calibration temperature, "
        "plate calibration temperature, certified temperature",
        "device.expansion_coefficient": "plate expansion coefficient, orifice expansion coefficient, "
        "element expansion coefficient",
        "device.plate.roughness": "surface finish ra, surface finish",
        "device.drain_hole.diameter": "vent hole, weep hole, bleed hole, vent hole diameter, vent drain hole diameter",
        "pipe.nominal_size": "line size schedule, pipe size schedule, size schedule, size rating, line size rating, "
        "line size and schedule, pipe size and schedule, line nominal size, main size, "
        "nominal bore, nb, pipe nb, line nb, run size, meter run size, nominal line size, pipe nps, pipe dn",
        "pipe.outside_diameter": "pipe od, line od, pipe outside diameter",
        "pipe.wall_thickness": "wall, wall thickness, pipe wall, pipe wall thickness, pipe thickness",
        "tappings.type": "tapping style, tapping configuration, pressure tapping type",
        "fluid.name": "medium, process fluid, product, process medium, fluid type, service fluid, fluid description",
        "fluid.phase": "state, physical state, phase l g, phase liquid gas, liquid gas",
        "fluid.temperature": "t1",
        "fluid.density": "ρ, rho, ρ1, rho1",
        "fluid.viscosity": "μ, η, eta",
        "fluid.isentropic_exponent": "gamma, k gamma, γ, k cp/cv, adiabatic exponent, adiabatic index, "
        "isentropic coefficient, isentropic exp",
        "fluid.compressibility": "z1",
        "pipe.diameter": "upstream pipe id, upstream pipe inside diameter, line bore, pipe di",
        "pipe.schedule": "schedule number, pipe schedule number, schedule thickness, schedule wall",
        "fluid.specific_gravity": "gas gravity",
        "fluid.api_gravity": "deg api, degrees api, gravity deg api",
        "history.cutoff": "low flow cutoff, low flow cut off, dp cutoff, low dp cutoff",
    }
)
# Many lists give the nominal size under these.
BORE_OR_SIZE = frozenset(by_key({"": "pipe diameter, line diameter, main diameter"}))
# Names that mean nothing without a unit, and what each may then be.
SHORT = {
    key_of(name): meanings
    for names, meanings in {
        "p, pf, static": ("pressure",),
        "t, tf": ("temperature",),
        "q, m, w, volume, meter, capacity, throughput, discharge": ("flow",),
        "hw, head, differential head": ("dp",),
        "range, span, scale, urv, calibrated range, cal range, calibration range, transmitter range, meter range, "
        "calibrated span, adjusted range, instrument range, chart range, fullscale, scale high, "
        "range high": ("flow range", "dp range"),
        "upstream, available upstream, actual upstream": ("upstream distance",),
        "downstream, available downstream, actual downstream": ("downstream distance",),
        "line id, di": ("pipe id",),
        "meter id": ("meter tube id",),
        "qm": ("mass flow",),
        "qv": ("volume flow",),
    }.items()
    for name in names.split(",")
}
CASE = by_key(
    {
        "flow": "flow",
        "differential_pressure": "dp, differential",
        "reynolds": "reynolds number, re, pipe reynolds number, pipe reynolds",
    }
)
RECORDED = by_key(
    {
        "differential_pressure": "dp, differential, differential pressure",
        "pressure": "pressure, static pressure",
        "temperature": "temperature",
        "flow": "flow",
    }
)
HISTORIAN = frozenset(("tag", "historian", "pi", "dcs", "point", "name"))
FITTING = by_key(
    {
        "fitting": "fitting, fitting type, disturbance, disturbance type, obstruction",
        "distance": "distance, straight, straight length, straight run, run, straight pipe, straight run length, "
        "straight pipe length, fitting distance, actual length, actual straight length",
        "angle": "bend angle",
        "radius": "bend radius",
        "length": "fitting length",
    }
)
DOUBTS = by_key(
    {
        "the line's name or its inside diameter": "line id",
        "a name or an inside diameter": "id",
        "the diameter of the pipe or of the bore": "diameter",
        "Ra or the equivalent roughness k, of the pipe or of the device": "roughness",
        "Ra or the equivalent roughness k. Head it 'Pipe Ra' or 'Pipe roughness k'": "pipe roughness, "
        "pipe wall roughness, wall roughness",
        "the thickness of the plate or of the pipe wall": "thickness",
        "a density or a specific gravity": "sg density",
        "a specific gravity or an API gravity": "gravity",
        "a conditioner, which counts only as an upstream fitting with its distance": "flow straightener, "
        "flow conditioner, straightening vanes",
        "a range of Δp or of the line pressure": "pressure range",
        "a grade of steel, whereas pipe.material is the state of the wall": "pipe material",
        "what the meter was sized by, or what it is to be judged by": "calculation standard",
        "the pressure of the steam or a vapour pressure": "steam or vapour pressure",
        "a fitting or a length": "upstream, downstream",
    }
)
DATUMS = frozenset(by_key({"": "pressure type, pressure datum, pressure basis, gauge absolute, gauge or absolute"}))
SYMBOLS = {
    "device.inlet_diameter": ("d", "d1"),
    "pipe.diameter": ("d", "d1", "id"),
    "device.throat_diameter": ("d", "d2"),
    "device.beta": ("d/d", "β", "beta", "=d/d"),
    "device.measured_at": ("tdr",),
    "pipe.nominal_size": ("nps", "dn"),
    "device.plate.thickness": ("e",),
    "device.plate.bore_thickness": ("e",),
    "device.plate.bevel_angle": ("α", "f"),
    "device.plate.edge_radius": ("rk",),
    "device.plate.roughness": ("ra",),
    "pipe.equivalent_roughness": ("k", "ε"),
    "device.wedge_gap": ("h",),
    "device.cone_diameter": ("d", "dc"),
    "molar_mass": ("m", "mw"),
    "compressibility": ("z", "z1", "zf"),
    "specific_gravity": ("sg", "g", "gf"),
    "base_specific_gravity": ("sg", "gb"),
    "base_pressure": ("pb",),
    "base_temperature": ("tb",),
    "pressure": ("p", "p1"),
    "temperature": ("t", "t1"),
    "density": ("ρ", "ρ1", "rho"),
    "viscosity": ("μ", "η", "ν"),
    "isentropic_exponent": ("κ", "k", "γ", "cp/cv", "gamma", "kappa"),
    "differential_pressure": ("δp", "∆p", "dp"),
    "reynolds": ("re", "red"),
    "flow": ("q",),
    "mass_flow": ("qm",),
    "volume_flow": ("qv",),
}
# ISO 5167 calls the length of the bore so, but most lists mean the plate.
EITHER_THICKNESS = key_of("orifice thickness")
# The diameters that a header's temperature is that of, and what a fluid's property is when at one temperature.
MEASURED = ("device.throat_diameter", "device.throat.diameters")
AT_BASE = {"fluid.density": "fluid.base_density", "fluid.specific_gravity": "fluid.base_specific_gravity"}
AT_BASE |= {path: path for path in (*AT_BASE.values(), "fluid.api_gravity")}
SIZES = ("device.throat_diameter", "device.inlet_diameter", "pipe.diameter", "pipe.nominal_size", "pipe.schedule")
BORES = ("device.throat_diameter", "device.inlet_diameter", "pipe.diameter", "device.beta")
# The lists that numbered columns make.
SERIES = {"device.throat_diameter": "device.throat.diameters", "pipe.diameter": "pipe.diameters"}
CASES = ("min", "normal", "max")
OTHER_CASES = frozenset(("design", "rated", "average", "summer", "winter", "startup", "turndown", "sor", "eor"))
# Words that make a flow or Δp the top of its scale.
SCALE = frozenset(("fullscale", "range", "span", "scale", "urv"))
DP_RANGE = frozenset(by_key({"": "dp range, differential range, differential pressure range, dp span"}))
# Words that a name can do without.
PADDING = frozenset(("cmpnt", "pd", "value", "data", "existing", "installed", "as", "built", "actual")) | {
    *("measured", "mean", "reading", "measurement", "found"),
}
# More such words, each only for some fields: a `Cold bore` is the bore, but a `Cold viscosity` not that in service.
PADDING_FOR = {
    r"(?:up|down)stream\..*": ("available", "provided"),
    r"(?:device|pipe|tappings)\..*": ("final", "selected", "cold", "certified", "stamped", "marked", "calculated"),
    r"device\.(?:throat_diameter|beta)": ("current", "fitted"),
    r"operating\..*": ("final", "selected", "certified", "calculated", "dry"),
    r"fluid\.(?!pressure|temperature).*": ("calculated",),
}
# Words for the size that is in the line, as against the one that was ordered.
AS_BUILT = frozenset(
    ("existing", "installed", "built", "actual", "measured", "current", "fitted", "available", "provided")
)
# Words for a value that gives way to any other for its field, from the first to give way.
STAND_INS = ("design", "calculated", "stamped", "marked", "found")
PHASES = frozenset(("gas", "liquid", "steam", "vapour", "product", "medium"))
OF_THE_FLUID = PHASES | {"line", "inlet", "upstream", "stream"}
# A sheet for a gas may give the density of these too, but they share its pressure and temperature.
LIQUIDS = frozenset(("water", "condensate", "feedwater", "oil", "fuel"))
# Words that say only where a flow or Δp is measured, and what the rest of such a name may be.
OF_THE_METER = frozenset(("orifice", "plate", "nozzle", "venturi", "element", "transmitter", "cell", "meter", "fluid"))
OF_THE_METER |= {"across", "through"}
# The greatest Δp of one of these may be what it can bear.
HAVE_LIMITS = frozenset(("plate", "element", "transmitter", "cell"))
MEASURED_THERE: dict[str, tuple[str, ...]] = dict.fromkeys(("dp", "differential", "differential pressure"), ("dp",))
MEASURED_THERE |= {"": ("flow",), "mass": ("mass flow",), "volume": ("volume flow",), "urv": ("flow range", "dp range")}
# Words that make a flow or Δp something else than one at which the meter runs.
NOT_A_CASE = frozenset(("loss", "permanent", "unrecovered", "allowable", "allowed", "limit", "url", "lrl")) | {
    *("cutoff", "cut", "alarm", "trip", "setpoint", "uncertainty", "accuracy", "error", "tolerance", "deviation"),
    *("overrange", "rating", "resolution", "leakage", "valve", "sensor", "filter", "strainer"),
}
# These make a Δp another one, but their flow may well go through the meter.
NOT_ITS_DP = frozenset(("test", "pump"))
# Words that point to some operating case, though not to which.
SOME_CASE = frozenset((*CASES, *OTHER_CASES, "low", "lo", "high", "hi", "night", "case", "cold", "hot", "start", "lrv"))
SOME_CASE |= {"listed"}
# Words that make a diameter that of something else than the bore or the pipe.
NOT_A_BORE = frozenset(("flange", "tapping", "bolt", "gasket", "outside", "ring", "hole", "thermowell", "cable")) | {
    *("impulse", "downstream", "outlet", "tolerance", "deviation", "uncertainty", "valve", "handle", "length"),
}
AT_STANDARD = frozenset(("standard", "base", "cond", "condition", "conditions", "corrected"))
# Headers under which a device may be another than the one in the line.
NOT_AS_BUILT = frozenset(("old", "previous", "original", "new", "proposed", "recommended", "replacement", "spare"))
NOT_AS_BUILT |= {"remark", "remarks", "note", "notes", "comment", "comments", "action"}
OUT_OF_DATE = frozenset(("old", "previous", "superseded", "obsolete", "archive", "backup", "deleted", "removed"))
# Words in the name of a sheet that does not go on from a meter's data sheet.
NOT_A_PAGE = OUT_OF_DATE | {"example", "sample", "template", "instructions", "help", "calibration", "valve", "pump"}
# Words that say no more than "in service".
IN_SERVICE = frozenset(("operating", "flowing", "flow", "process", "working", "actual", "condition", "conditions"))
# Words that make another quantity of a known one.
QUALIFIERS = frozenset(("design", "base", "standard", "reference", "test", "rated", "downstream", "outlet", "ambient"))


@cache
def spelt_out(table: Table) -> dict[str, str]:
    """The catalogue's paths as words, also without `device` or `fluid` where that leaves one meaning."""
    whole = {key_of(path.removesuffix(".value")): path for path in fields(table)}
    short = [(key_of(path.split(".", 1)[1]), path) for path in fields(table) if path.startswith(("device.", "fluid."))]
    counts = Counter(key for key, _ in short)
    return {key: path for key, path in short if counts[key] == 1 and key not in ("type", "name")} | whole
