# Compiled from public sources, not from the standard's text. Most clause numbers are unconfirmed.
standard: ISO 5167-6:2022
title: Wedge meters
source: secondary
includes: [iso5167-1-2022, common/runs]
devices:
  wedge: {}
example: {type: wedge, D: 200 mm, device.wedge_gap: 80 mm}

formulas:
  # Formula (3). d is the diameter of a hole with the opening's area.
  segment_beta(x): sqrt((acos(x) / 1 rad - x * sqrt(1 - x ** 2)) / pi)
  gap_ratio_at(T): device.wedge_gap / D * relative_growth(T)
  gap_ratio: gap_ratio_at(temperature)
  beta_measured: first(segment_beta(1 - 2 * device.wedge_gap / D), none if given(device.wedge_gap) else device.beta)
  beta_at(T): segment_beta(1 - 2 * gap_ratio_at(T)) if given(device.wedge_gap) else beta_measured
  d: beta_measured * D
  d_at(T): beta_at(T) * D_at(T)

  # 5.5.2 to 5.9
  discharge_coefficient(Re, b, bore): 0.77 - 0.09 * b
  expansibility(tau, b, kappa): isentropic_expansibility(tau, b, kappa)
  coefficient_uncertainty: 4 %
  expansibility_uncertainty: (1 - tau) / 3
  pressure_loss: (1.09 - 0.79 * case.beta) * dp

  # ISO 5167-1, Formula (11).
  sensitivity_to_gap(g): 8 * g * sqrt(g - g ** 2) / (pi * case.beta ** 2 * (1 - case.beta ** 4))
  sensitivity_to_d: sensitivity_to_gap(gap_ratio_at(case.temperature))
  sensitivity_to_D: 2 - sensitivity_to_d

assumptions:
  - when: any(case, is_gas)
    scope: operation
    text: The source gives the uncertainty of ε with no unit. It is read as a fraction, the larger of the two readings.
  - when: known(d)
    text: d stands for a round hole with the area of the opening under the wedge.
  - when: is_from_drawing
    scope: installation
    text: Lengths are taken from the meter's end faces, so they are short by the pipe inside the meter.

checks:
  - when: device.wedge_gap >= D
    field: device.wedge_gap
    text: The gap ({device.wedge_gap}) is not smaller than the pipe ({D}). Check both values and their units.
  - when: given(device.throat_diameter)
    field: device.throat_diameter
    text: A wedge meter has no throat. Give device.wedge_gap, the height of the opening under the apex.
