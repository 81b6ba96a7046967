# Clauses 1 to 5.3.1 come from the text, whose "should" marks a requirement. Clauses 6 and 7, which hold the shapes
# and coefficients, are not held. ISO 5167-1 does not apply.
standard: ISO/R 541:1967
title: Orifice plates and nozzles
includes: [common/plates]
devices:
  orifice: {}
  isa-1932-nozzle: {}
  long-radius-nozzle: {}
example: {type: orifice, D: 200 mm, d: 120 mm}

formulas:
  # Without C, a flow gives no Δp.
  dp: case.differential_pressure
  calibrated_in_place: >-
    first(calibration.in_situ, false) and calibration.discharge_coefficient > 0 and calibration.uncertainty >= 0
    and all(case, calibration.reynolds_min <= stated_Re <= calibration.reynolds_max)
  # Nor does a Δp give a Reynolds number, so the flow is asked for.
  stated_Re: Re if has_flow or given(case.reynolds) else unknown(case.mass_flow)

# 2.4.8
exemptions:
  - {when: calibrated_in_place, lifts: [upstream-lengths, downstream-lengths, pockets]}

assumptions:
  - each: upstream
    scope: installation
    when: fitting.type == "tee" and (fitting.judged or fitting.is_spaced)
    text: The tee is taken to be fed from one branch. Table 1 does not cover one where two flows meet.
  - when: true
    text: meterlint holds no coefficient of ISO/R 541. Any 0.5 % is added to the tolerance of the flow, not to that of C.
