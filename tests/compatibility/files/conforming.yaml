# A machined Venturi tube with a full dimensional report, a surveyed pipe run and a signed walk-down.
tag: FT-101
service: Cooling water to unit 3
device:
  type: venturi-machined
  inlet_diameter: 200 mm
  throat_diameter: 120 mm
  measured_at: 20 degC
  expansion_coefficient: 16 ppm/K
  inlet: {length: 200 mm, roughness: 3.2 um, diameters: [200.1 mm, 199.9 mm, 200.0 mm, 200.0 mm]}
  convergent: {angle: 21 deg, roughness: 3.2 um, template_deviation: 0.2 mm}
  throat: {length: 120 mm, roughness: 1.6 um, diameters: [120.02 mm, 119.98 mm, 120.00 mm, 120.00 mm]}
  divergent: {angle: 7.5 deg, outlet_diameter: 200 mm}
  r1: 0 mm
  r2: 0 mm
  r3: 0 mm
tappings:
  upstream: {count: 4, diameter: 6 mm, spacing: 0.5 D, cylindrical_length: 20 mm, edge_radius: 0 mm, connection: triple-t}
  downstream: {count: 4, diameter: 6 mm, spacing: 0.5 d, cylindrical_length: 20 mm, edge_radius: 0 mm, connection: triple-t}
pipe:
  diameter: 200.5 mm
  diameters: [200.4 mm, 200.6 mm, 200.5 mm, 200.5 mm]
  roughness: 0.03 mm
  offset: 0.3 mm
  misalignment: 0.2 deg
  downstream_diameter: 200.5 mm
  seam: {type: none}
upstream:
  - {fitting: bend, distance: 2.6 m, radius: 1.5 D}
  - {fitting: gate-valve, distance: 5.4 m, length: 290 mm, opening: 100 %}
downstream:
  - {fitting: thermowell, distance: 8 D, diameter: 20 mm}
  - {fitting: control-valve, distance: 12 D}
fluid:
  phase: liquid
  pressure: 5 barg
  temperature: 20 degC
  density: 998.2 kg/m3
  viscosity: 1.002 cP
  vapour_pressure: 2.34 kPa
operating:
  min: {volume_flow: 150 m3/h}
  max: {volume_flow: 430 m3/h}
uncertainty:
  differential_pressure: 0.2 %
  density: 0.1 %
  throat_diameter: 0.05 %
  inlet_diameter: 0.25 %
inspections:
  - {covers: [geometry], by: Works QA, date: 2026-03-02, reference: Certificate 4471, result: pass}
  - {covers: [installation, operation], by: Commissioning, date: 2026-05-11, reference: Walk-down 88, result: pass}
