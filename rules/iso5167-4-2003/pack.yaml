standard: ISO 5167-4:2003
title: Venturi tubes
includes: [iso5167-1-2022]
devices:
  venturi-machined: {}
  venturi-as-cast: {}
  venturi-welded: {}
  venturi: {family: true}
example: {type: venturi-machined, D: 200 mm, d: 120 mm}

formulas:
  as_cast: device.type == "venturi-as-cast"
  machined: device.type == "venturi-machined"

  # 5.5.2 to 5.5.4
  discharge_coefficient(Re, b, bore): 0.984 if as_cast else 0.995 if machined else 0.985
  # 5.7.1 to 5.7.3
  coefficient_uncertainty: 0.7 % if as_cast else 1 % if machined else 1.5 %
  # 5.6 and 5.8
  expansibility(tau, b, kappa): isentropic_expansibility(tau, b, kappa)
  expansibility_uncertainty: (4 + 100 * case.beta ** 8) * dp / case.pressure * 1 %

  # D is the tube's own entrance cylinder, so it grows with the device.
  pipe_expansion: device.expansion_coefficient
  # The one step that this part permits is that of 6.4.1.2.
  permitted_step: 0.01 D
  same_kind_of_device(type): type in ("venturi", "venturi-as-cast", "venturi-machined", "venturi-welded")

  has_diffuser: true
  cone_length(wide, angle): (wide - d) / 2 / tan(angle / 2)
  divergent_length: >-
    device.divergent.length if given(device.divergent.length)
    else cone_length(device.divergent.outlet_diameter, device.divergent.angle)
  diffuser_end: device.throat.length - tappings.downstream.spacing + divergent_length
  # The tolerances of 5.2.4 and 5.4.7 leave 0.45 d to 0.55 d of throat behind the tappings.
  diffuser_end_least: 0.45 d + first(divergent_length, 0 mm)
  diffuser_end_most: >-
    0.55 d + first(divergent_length,
                   cone_length(first(device.divergent.outlet_diameter, D), first(device.divergent.angle, 7 deg)))
