# A gas meter as found on an audit: an oversize tapping, a control valve close upstream, and a duty that has grown.
tag: FT-303
service: Fuel gas to boiler 2
device:
  type: venturi-machined
  inlet_diameter: 102.3 mm
  throat_diameter: 56 mm
  convergent: {angle: 21 deg}
  throat: {length: 56 mm}
tappings:
  upstream: {count: 4, diameter: 6 mm}
  downstream: {count: 4, diameter: 8 mm}
upstream:
  - {fitting: control-valve, distance: 650 mm, length: 350 mm}
  - {fitting: end-of-survey, distance: 5 m}
downstream:
  - {fitting: bend, distance: 900 mm}
fluid:
  phase: gas
  pressure: 8 barg
  density: 6.9 kg/m3
  base_density: 0.78 kg/m3
  viscosity: 0.011 cP
  isentropic_exponent: 1.3
operating:
  normal: {volume_flow: 3000 Nm3/h}
  max: {volume_flow: 5200 Nm3/h}
