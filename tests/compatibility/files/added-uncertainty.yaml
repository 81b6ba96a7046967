# A cast tube in inch pipework. Two bends stand too near for column A of Table 1, which costs 0.5 %.
tag: FT-202
service: Raw water intake
device:
  type: venturi-as-cast
  inlet_diameter: 15.25 in
  throat_diameter: 9.15 in
  measured_at: 68 degF
  expansion_coefficient: 5.9 ppm/degF
pipe: {diameter: 15.25 in, material: steel-bituminized-normal}
upstream:
  - {fitting: bend, distance: 8 ft, radius: 24 in, plane: horizontal}
  - {fitting: bend, gap: 3 ft, radius: 24 in, plane: vertical}
  - {fitting: end-of-survey, distance: 60 ft}
downstream:
  - {fitting: butterfly-valve, distance: 12 ft}
fluid:
  phase: liquid
  pressure: 45 psig
  temperature: 60 degF
  density: 62.37 lb/ft3
  viscosity: 1.12 cP
  vapour_pressure: 0.26 psia
operating:
  night: {volume_flow: 1800 gpm}
  peak: {differential_pressure: 150 inH2O}
uncertainty: {differential_pressure: 0.5 %, density: 0.1 %, throat_diameter: 0.1 %, inlet_diameter: 0.4 %}
inspections:
  - {covers: [geometry], by: Foundry QA, date: 2025-11-18, reference: Report 2207, result: pass}
  - {covers: [installation, operation], by: Site audit, date: 2026-04-09, result: pass}
