# Compiled from public sources, not from the standard's text. Most clause numbers below the second level are unconfirmed.
standard: ISO 5167-3:2022
title: Nozzles and Venturi nozzles
source: unconfirmed
includes: [iso5167-1-2022, common/plates]
devices:
  isa-1932-nozzle: {}
  long-radius-nozzle: {}
  throat-tapped-nozzle: {}
  venturi-nozzle: {}
example: {type: isa-1932-nozzle, D: 200 mm, d: 120 mm}

formulas:
  isa: device.type == "isa-1932-nozzle"
  long_radius: device.type == "long-radius-nozzle"
  throat_tapped: device.type == "throat-tapped-nozzle"
  venturi_nozzle: device.type == "venturi-nozzle"

  # Formulae (5), (10), (13), (14) and (19)
  discharge_coefficient(Re, b, bore):
    cases:
      - when: isa
        value: 0.9900 - 0.2262 * b ** 4.1 - (0.00175 * b ** 2 - 0.0033 * b ** 4.15) * (1e6 / Re) ** 1.15
      - {when: long_radius, value: 0.9965 - 0.00653 * sqrt(1e6 * b / Re)}
      - {when: throat_tapped, value: throat_tapped_coefficient(Re / b)}
    value: 0.9858 - 0.196 * b ** 4.5
  throat_tapped_coefficient(R): (1.0090 if R < 3e6 else 0.9823 + 0.0018 * ln(R)) - boundary_layer(R)
  # The term has no value at half the least Reynolds number. It stays zero there, so that the limit is what fails.
  boundary_layer(R): 0.255 * R ** -0.2 * max(1 - 4e5 / R, 0) ** 0.8
  expansibility(tau, b, kappa): isentropic_expansibility(tau, b, kappa)

  coefficient_uncertainty:
    cases:
      - {when: isa, value: 1 % * (0.8 if beta <= 0.6 else 2 * beta - 0.4)}
      - {when: long_radius, value: 2 %}
      - {when: throat_tapped, value: 0.7 %}
    value: 1 % * (1.2 + 1.5 * beta ** 4)
  # The throat-tapped nozzle's is not held.
  expansibility_uncertainty: >-
    none if throat_tapped else 1 % * (4 + 100 * case.beta ** 8 if venturi_nozzle else 2) * dp / case.pressure
  pressure_loss: jet_loss if isa or long_radius else none

  # ISO 5167-1, 7.4.2
  specific_test_beta: 0.775 if venturi_nozzle else 0.8
  # From the upstream face, at the nominal spacings. The throat-tapped nozzle's are not held.
  fitting.tapping_position:
    cases:
      - {when: throat_tapped, value: none}
      - {when: fitting.side == "upstream", value: D if long_radius else 0 mm}
      - {when: long_radius, value: 0.5 D}
    value: 0.6041 d if venturi_nozzle else first(tappings.downstream.spacing, device.plate.thickness, 0 mm)
  # A Venturi nozzle is a spool, with its upstream face at one end.
  face_to_outlet: first(survey.component_length, 0 mm) if venturi_nozzle else inherited

# No field would give the flow's uncertainty while that of ε is not held.
exemptions:
  - {when: 'throat_tapped and first(any(case, is_gas), false)', lifts: [iso5167-1-2022/flow-uncertainty]}

assumptions:
  - when: venturi_nozzle and any(case, is_gas)
    scope: operation
    text: The uncertainty of a Venturi nozzle's ε is unconfirmed.
  - when: throat_tapped
    scope: operation
    text: The 0.7 % uncertainty of a throat-tapped nozzle's C is unconfirmed, and that of its ε is not held.
