# Compiled from public sources, not from the standard's text. The clause numbers are those of the 2016 edition.
standard: ISO 5167-5:2022
title: Cone meters
source: secondary
includes: [iso5167-1-2022, common/runs]
devices:
  cone: {}
example: {type: cone, D: 200 mm, beta: 0.6}

formulas:
  # A larger cone gives a smaller β. d is the diameter of a hole with the annulus's area.
  beta_measured: first(sqrt(1 - (device.cone_diameter / D) ** 2), none if given(device.cone_diameter) else device.beta)
  beta_at(T): sqrt(1 - (1 - beta_measured ** 2) * relative_growth(T) ** 2)
  d: beta_measured * D
  d_at(T): beta_at(T) * D_at(T)

  # 5.5.2 to 5.9
  discharge_coefficient(Re, b, bore): 0.82
  expansibility(tau, b, kappa): 1 - (0.649 + 0.696 * b ** 4) * (1 - tau) / kappa
  coefficient_uncertainty: 5 %
  expansibility_uncertainty: 0.096 * dp / (case.isentropic_exponent * case.pressure)
  pressure_loss: (1.09 - 0.813 * case.beta) * dp

  # ISO 5167-1, Formula (10).
  sensitivity_to_D: 2 * (1 + case.beta ** 2 + case.beta ** 4) / (case.beta ** 2 * (1 + case.beta ** 2))
  sensitivity_to_d: -2 / (case.beta ** 2 * (1 + case.beta ** 2))
  # ISO 5167-1, 5.4.4.1
  temperature_is_taken_downstream: false

assumptions:
  - when: any(case, is_gas)
    scope: operation
    text: The source gives the uncertainty of ε with no unit. It is read as a fraction, the larger of the two readings.
  - when: known(d)
    text: d stands for a round hole with the area of the gap round the cone.
  - when: not is_from_drawing and known(largest(upstream, fitting.distance))
    scope: installation
    text: Distances are taken to run from the upstream tapping, and downstream from the cone's widest section.
  - when: is_from_drawing
    scope: installation
    text: Lengths are taken from the meter's end faces, so they are short by the pipe inside the meter.

checks:
  - when: device.cone_diameter >= D
    field: device.cone_diameter
    text: The cone ({device.cone_diameter}) is not narrower than the pipe ({D}). Check both values and their units.
  - when: given(device.throat_diameter)
    field: device.throat_diameter
    text: A cone meter has no throat. Give device.cone_diameter, the cone's largest diameter, or device.beta.
