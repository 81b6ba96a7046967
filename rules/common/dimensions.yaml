# D and d are as measured, so that they compare with the other measurements of a cold device.
# D_working, d_working and beta are at the fluid's temperature (ISO 5167-1, 5.3).
formulas:
  D: first(device.inlet_diameter, mean(device.inlet.diameters), pipe.diameter, mean(pipe.diameters), nominal_bore)
  nominal_bore: pipe_bore(pipe.nominal_size, pipe.schedule)
  d:
    cases:
      - {when: given(device.throat_diameter), value: device.throat_diameter}
      - {when: given(device.beta), value: device.beta * D}
    value: first(device.throat_diameter, mean(device.throat.diameters))
  beta_measured: first(d / D, device.beta)
  # What a beta on file is held against.
  beta_of_diameters: beta_measured
  # What the flow equation's bore is, over the measured one. A drain hole makes it more than 1.
  bore_correction: 1

  pipe_expansion: first(pipe.expansion_coefficient, device.expansion_coefficient)
  growth(alpha, T): first(1 + alpha * (T - device.measured_at), 1)
  D_at(T): D * growth(pipe_expansion, T)
  d_at(T): d * bore_correction * growth(device.expansion_coefficient, T)
  beta_at(T): beta_measured * bore_correction * growth(device.expansion_coefficient, T) / growth(pipe_expansion, T)

  temperature: first(fluid.temperature, largest(case, case.temperature))
  D_working: D_at(temperature)
  d_working: d_at(temperature)
  beta: beta_at(temperature)
  case.D: D_at(case.temperature)
  case.d: d_at(case.temperature)
  case.beta: beta_at(case.temperature)

  # How far the farthest of some measured diameters lies from a reference, as a fraction of it.
  deviation(diameters, reference): max(max(diameters) - reference, reference - min(diameters)) / reference

  has_own_inlet_diameter: given(device.inlet_diameter) or given(device.inlet.diameters)
  has_pipe_diameter: given(pipe.diameter) or given(pipe.diameters)

assumptions:
  - when: not has_own_inlet_diameter and has_pipe_diameter
    text: D is taken to be the pipe's diameter, {D}.
  - when: not has_own_inlet_diameter and not has_pipe_diameter and known(D)
    text: D is taken to be the nominal bore of {pipe.nominal_size} schedule {pipe.schedule} pipe, {D}.
  - when: >-
      known(temperature) and not (given(device.measured_at) and given(device.expansion_coefficient))
      and first(temperature != device.measured_at, true)
    text: >-
      D and d are not corrected for temperature; that takes device.measured_at and device.expansion_coefficient.

checks:
  - when: given(device.throat_diameter) and d >= D
    field: device.throat_diameter
    text: The throat ({d}) is not narrower than the inlet ({D}). Check both values and their units.
  - when: given(device.throat.diameters) and not given(device.throat_diameter) and d >= D
    field: device.throat.diameters
    text: The throat ({d}) is not narrower than the inlet ({D}). Check both values and their units.
  # A beta on file is often rounded to two places, so only a larger difference is a contradiction.
  - when: given(device.beta) and beta_of_diameters < 1 and abs(device.beta - beta_of_diameters) > 0.01
    field: device.beta
    text: β is {device.beta}, but the diameters give {beta_of_diameters}. Correct one, or leave β out.
  - when: not has_own_inlet_diameter and not has_pipe_diameter and unsolved(nominal_bore)
    field: pipe.schedule
    text: There is no {pipe.nominal_size} pipe of schedule {pipe.schedule}. Check both, or give pipe.diameter.
