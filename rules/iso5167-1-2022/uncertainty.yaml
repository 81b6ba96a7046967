formulas:
  # 8.3.2.3: additions go onto the uncertainty of C arithmetically, before anything is squared.
  U_C: (calibration.uncertainty if claims_calibration else coefficient_uncertainty) + added_uncertainty
  U_epsilon: expansibility_uncertainty if is_gas else 0

  # 8.3.2.1 and 8.3.2.4: standard uncertainties, from normal and rectangular distributions.
  u_D: uncertainty.inlet_diameter.value / first(uncertainty.inlet_diameter.k, sqrt(3))
  u_d: uncertainty.throat_diameter.value / first(uncertainty.throat_diameter.k, sqrt(3))
  u_dp: uncertainty.differential_pressure.value / first(uncertainty.differential_pressure.k, 2)
  u_density: uncertainty.density.value / first(uncertainty.density.k, 2)

  # Formula (9), and 8.3.2.7.
  sensitivity_to_D: -2 * case.beta ** 4 / (1 - case.beta ** 4)
  sensitivity_to_d: 2 / (1 - case.beta ** 4)
  U_flow: >-
    2 * sqrt((u_dp / 2) ** 2 + (u_density / 2) ** 2 + (sensitivity_to_d * u_d) ** 2 + (sensitivity_to_D * u_D) ** 2
             + (U_C / 2) ** 2 + (U_epsilon / 2) ** 2)
  worst_U_flow: largest(case, U_flow)

rules:
  - id: flow-uncertainty
    clause: "8.2.2"
    scope: operation
    level: advice
    title: Stating the uncertainty of the flow
    when: verdict == "conforming"
    needs: [worst_U_flow]
    remedy: A claim of conformity goes with the flow's uncertainty. Add these fields, and the report will give it.
    reading: The verdict is about the installation, so a conforming meter that lacks these inputs gets advice.
    examples:
      - given: &conforming
          fluid: {phase: liquid, pressure: 5 bar, density: 998.2 kg/m3, viscosity: 1.002 cP}
          case.mass_flow: 120 kg/s
          upstream: [{fitting: end-of-survey, distance: 50 D}]
          downstream: [{fitting: end-of-survey, distance: 50 D}]
          inspections: [{covers: [geometry, installation, operation], result: pass}]
          uncertainty: {differential_pressure: 0.1 %, inlet_diameter: 0.25 %, throat_diameter: 0.05 %}
        vary: uncertainty.density
        pass: [0.4 %]
        advice: [null]
      - {status: not-applicable}
