# A new machined Venturi tube before start-up. The maker's report gives most of the tube; the site is yet to be walked.
tag: FT-404
service: Boiler feed water, train B
device:
  type: venturi-machined
  inlet_diameter: 200 mm
  throat_diameter: 120 mm
  measured_at: 20 degC
  expansion_coefficient: 16 ppm/K
  inlet: {length: 210 mm, roughness: 3.2 um, diameters: [200.05 mm, 199.95 mm, 200.02 mm, 199.98 mm]}
  convergent:
    angle: 21 deg
    roughness: 3.2 um
    template_deviation: 0.15 mm
    diameters: [160.05 mm, 159.95 mm]
  throat: {roughness: 1.6 um}
  divergent: {angle: 8 deg, inlet_diameter: 120 mm, outlet_diameter: 200 mm}
  r1: 0 mm
  r2: 0 mm
  r3: 0 mm
tappings:
  upstream: {count: 4, spacing: 100 mm, cylindrical_length: 22 mm, edge_radius: 0 mm, connection: triple-t}
  downstream: {count: 4, spacing: 60 mm, cylindrical_length: 22 mm, edge_radius: 0 mm, connection: triple-t}
pipe:
  seam: {type: none}
upstream:
  - {fitting: bend, distance: 2.4 m}
fluid:
  phase: liquid
  pressure: 12 barg
  temperature: 40 degC
  density: 992.7 kg/m3
  viscosity: 0.653 cP
  vapour_pressure: 7.38 kPa
operating:
  min: {mass_flow: 90 t/h}
  normal: {mass_flow: 250 t/h}
  max: {mass_flow: 340 t/h}
transmitter: {upper_range_limit: 620 mbar, span: 400 mbar, reference_uncertainty: 0.05 %, of: upper-range-limit, k: 3}
uncertainty: {density: 0.1 %, throat_diameter: 0.05 %, inlet_diameter: 0.25 %, target: 1.5 %}
