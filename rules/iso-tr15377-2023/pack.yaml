# Clauses 1 to 5.3.3.1 come from the text. Clause 6 comes from public sources, and of clause 7 no number is held.
standard: ISO/TR 15377:2023
title: Orifice plates, nozzles and Venturi tubes beyond ISO 5167
includes: [iso5167-1-2022, common/plates]
devices:
  orifice: {includes: [iso5167-2-2003]}
  isa-1932-nozzle: {includes: [iso5167-3-2022]}
  long-radius-nozzle: {includes: [iso5167-3-2022]}
  venturi-nozzle: {includes: [iso5167-3-2022]}
  conical-entrance-orifice: {}
  quarter-circle-orifice: {}
  eccentric-orifice: {}
  venturi-10.5: {}
example: {type: orifice, D: 200 mm, d: 120 mm}

formulas:
  is_orifice: device.type == "orifice"
  is_isa: device.type == "isa-1932-nozzle"
  is_venturi_nozzle: device.type == "venturi-nozzle"
  is_conical: device.type == "conical-entrance-orifice"
  is_quarter_circle: device.type == "quarter-circle-orifice"
  is_eccentric: device.type == "eccentric-orifice"
  is_special_plate: is_conical or is_quarter_circle or is_eccentric

  discharge_coefficient(Re, b, bore):
    cases:
      # 5.3.2.2.3, 5.3.2.3.3 and 5.3.2.4.3, where Re is the throat's
      - {when: from_space and is_orifice, value: 0.5961 + 0.000521 * (1e6 / Re) ** 0.7}
      - {when: from_space, value: 0.99 if is_isa else 0.9858}
      # 6.1.5, 6.2.5 and 6.3.4
      - {when: is_conical, value: 0.734}
      - {when: is_quarter_circle, value: 0.73823 + 0.3309 * b - 1.1615 * b ** 2 + 1.5084 * b ** 3}
      - {when: is_eccentric, value: 0.9355 - 1.6889 * b + 3.0428 * b ** 2 - 1.7989 * b ** 3}
    value: inherited(Re, b, bore)

  coefficient_uncertainty:
    cases:
      - {when: from_space, value: 1.5 % if is_venturi_nozzle else 1 %}
      - {when: is_conical, value: 2 %}
      - {when: is_quarter_circle, value: 2.5 % if beta <= 0.316 else 2 %}
      - {when: is_eccentric, value: 1 % if beta <= 0.75 else 2 %}
    value: inherited

  # Formulae (14) to (16), and their uncertainties, are those of ISO 5167 at β = 0.
  expansibility(tau, b, kappa):
    cases:
      - {when: is_conical, value: '(orifice_expansibility(tau, b, kappa) + isentropic_expansibility(tau, b, kappa)) / 2'}
      - {when: is_special_plate, value: 'orifice_expansibility(tau, b, kappa)'}
    value: inherited(tau, b, kappa)
  expansibility_uncertainty: >-
    33 % * (1 - epsilon) if is_conical else orifice_expansibility_uncertainty if is_special_plate else inherited
