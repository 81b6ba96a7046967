# A flange-tapped orifice plate on natural gas. The bends upstream are nearer than column A asks, which adds 0.5 %.
tag: FT-204
service: Fuel gas to boiler 2
device:
  type: orifice
  throat_diameter: 96.84 mm
  measured_at: 20 degC
  expansion_coefficient: 16 ppm/K
  throat: {diameters: [96.83 mm, 96.85 mm, 96.84 mm, 96.84 mm]}
  plate:
    thickness: 6 mm
    bore_thickness: 3 mm
    thickness_spread: 0.05 mm
    bore_thickness_spread: 0.05 mm
    flatness: 0.08 mm
    roughness: 0.8 um
    edge_radius: 0.02 mm
    bevel_angle: 45 deg
tappings:
  type: flange
  upstream: {diameter: 9.5 mm, spacing: 25.4 mm, cylindrical_length: 40 mm}
  downstream: {diameter: 9.5 mm, spacing: 25.4 mm, cylindrical_length: 40 mm}
pipe:
  diameter: 193.68 mm
  diameters: [193.6 mm, 193.7 mm, 193.8 mm, 193.6 mm, 193.7 mm, 193.7 mm,
              193.6 mm, 193.7 mm, 193.7 mm, 193.6 mm, 193.8 mm, 193.7 mm]
  expansion_coefficient: 11.5 ppm/K
  roughness: 5 um
  offset: 0.4 mm
  misalignment: 0.2 deg
  downstream_diameter: 193.9 mm
  seam: {type: none}
upstream:
  - {fitting: bend, distance: 5.2 m, radius: 1.5 D, plane: horizontal}
  - {fitting: bend, gap: 1.6 m, radius: 1.5 D, plane: vertical}
  - {fitting: ball-valve, gap: 2.5 m, length: 457 mm, opening: 100 %}
  - {fitting: end-of-survey, distance: 20 m}
downstream:
  - {fitting: thermowell, distance: 1.4 m, diameter: 20 mm}
  - {fitting: control-valve, distance: 2.6 m}
fluid:
  phase: gas
  pressure: 20 bara
  temperature: 15 degC
  density: 13.93 kg/m3
  viscosity: 0.011145 cP
  isentropic_exponent: 1.308
operating:
  min: {mass_flow: 4200 kg/h}
  max: {differential_pressure: 257.6 mbar}
uncertainty:
  differential_pressure: 0.2 %
  density: 0.4 %
  throat_diameter: 0.05 %
  inlet_diameter: 0.25 %
inspections:
  - {covers: [geometry], by: Works QA, date: 2026-02-17, reference: Plate certificate 2210, result: pass}
  - {covers: [installation, operation], by: Commissioning, date: 2026-05-12, reference: Walk-down 91, result: pass}
