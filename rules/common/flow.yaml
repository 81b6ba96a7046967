# The flow equation (ISO 5167-1, Formula 1), solved for each operating case.
formulas:
  # A device's pack gives these four.
  discharge_coefficient(Re, b, bore): none
  expansibility(tau, b, kappa): none
  coefficient_uncertainty: none
  expansibility_uncertainty: none

  # A device's pack gives this where its standard has a formula for the permanent pressure loss.
  pressure_loss: none

  # The pack of the general principles gives these.
  U_C: none
  U_flow: none

  standard_atmosphere: 101.325 kPa
  fluid_is_vacuum: fluid.pressure <= 0 Pa
  is_gas: case.phase == "gas"
  is_liquid: case.phase == "liquid"

  C_at(Re): discharge_coefficient(Re, case.beta, case.D)
  epsilon_at(dp): expansibility(1 - dp / case.pressure, case.beta, case.isentropic_exponent) if is_gas else 1
  ideal_flow(dp): pi / 4 * case.d ** 2 / sqrt(1 - case.beta ** 4) * sqrt(2 * dp * case.density)
  flow_per_reynolds: pi / 4 * case.viscosity * case.D

  has_flow: given(case.mass_flow) or given(case.volume_flow)
  has_dp: given(case.differential_pressure)
  # A Reynolds number on file may be stale, so it counts only where the flow and fluid do not give one.
  states_reynolds: >-
    given(case.reynolds)
    and not (known(case.viscosity) and (given(case.mass_flow) or ((has_flow or has_dp) and known(case.density))))

  # From Δp to flow. Starting low picks the lower flow where a step in C leaves two.
  flow_per_C: epsilon_at(case.differential_pressure) * ideal_flow(case.differential_pressure)
  reynolds_from_dp:
    start: 0.6 * flow_per_C / flow_per_reynolds
    value: C_at(reynolds_from_dp) * flow_per_C / flow_per_reynolds
  no_flow: case.differential_pressure == 0 Pa
  flow_from_dp:
    cases:
      - {when: no_flow, value: 0 kg/s}
      - {when: states_reynolds, value: C_at(case.reynolds) * flow_per_C}
      - {when: known(case.viscosity), value: reynolds_from_dp * flow_per_reynolds}
    value: C_at(reynolds_from_dp) * flow_per_C

  mass_flow:
    cases:
      - {when: given(case.mass_flow), value: case.mass_flow}
      - {when: given(case.volume_flow), value: case.volume_flow * case.density}
      - {when: has_dp, value: flow_from_dp}
      - {when: given(case.reynolds), value: case.reynolds * flow_per_reynolds}
    value: case.mass_flow
  Re: case.reynolds if states_reynolds else mass_flow / flow_per_reynolds
  Re_d: Re / case.beta
  C: C_at(Re)

  # From flow to Δp.
  incompressible_dp: 0 Pa if mass_flow == 0 kg/s else 1 Pa * (mass_flow / (C * ideal_flow(1 Pa))) ** 2
  dp_from_flow:
    start: incompressible_dp
    value: incompressible_dp / epsilon_at(dp_from_flow) ** 2
  dp: case.differential_pressure if has_dp else dp_from_flow
  epsilon: epsilon_at(dp)
  tau: 1 - dp / case.pressure if is_gas else none

  # The expansibility of isentropic flow (ISO 5167-4, Formula 2), rearranged to stay exact as κ or τ nears 1.
  isentropic_expansibility(tau, b, kappa): >-
    1 if tau == 1 else sqrt(
      tau ** (2 / kappa) * (1 - b ** 4) / (1 - b ** 4 * tau ** (2 / kappa))
      * ln(tau) / (tau - 1) * mean_of_exp(ln(tau) * (kappa - 1) / kappa))
  mean_of_exp(x): 1 + x / 2 if abs(x) < 1e-5 else (exp(x) - 1) / x

  pipe_roughness: first(pipe.roughness, mean(pipe.roughness_readings), pipe.equivalent_roughness / pi)

assumptions:
  - when: any(case, is_gauge(case.pressure) and not given(case.atmospheric_pressure))
    scope: operation
    text: Gauge pressures are taken from an atmosphere of {standard_atmosphere}.

checks:
  - when: fluid.pressure <= 0 Pa
    field: fluid.pressure
    text: This is {fluid.pressure}, which is no pressure at all. Check the sign and the unit.
  - when: fluid.vapour_pressure < 0 Pa
    field: fluid.vapour_pressure
    text: This is below a perfect vacuum. Check the sign and the unit.
  - each: case
    when: case.pressure <= 0 Pa and not first(fluid_is_vacuum, false)
    field: pressure
    text: This is {case.pressure}, which is no pressure at all. Check the sign and the unit.
  - when: calibration.reynolds_min > calibration.reynolds_max
    field: calibration.reynolds_min
    text: The calibrated range starts above its end. Swap the two Reynolds numbers.
