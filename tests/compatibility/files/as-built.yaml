tag: FT-301
service: Cooling water supply
device:
  type: venturi-machined
  inlet_diameter: 202.7 mm
  throat_diameter: 121.6 mm
  inlet: {length: 205 mm}
  convergent: {angle: 21 deg}
tappings:
  upstream: {spacing: 101 mm}
  downstream: {spacing: 61 mm}
fluid: {phase: liquid, pressure: 6 bar, density: 998.2 kg/m3, viscosity: 1.002 cP, vapour_pressure: 2.34 kPa}
operating:
  min: {volume_flow: 140 m3/h}
  max: {volume_flow: 320 m3/h}
uncertainty: {differential_pressure: 0.2 %, density: 0.1 %, throat_diameter: 0.05 %, inlet_diameter: 0.25 %}
inspections:
  - {covers: [geometry], by: Works QA, date: 2026-02-16, reference: Certificate 4398, result: pass}
  - {covers: [installation, operation], by: Site audit, date: 2026-06-04, result: pass}
