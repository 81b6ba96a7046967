columns:
  Messstelle: tag
  Art: device.type
  Rohr: device.inlet_diameter [mm]
  Bohrung: device.throat_diameter [mm]
  Menge: operating.max.flow
  Einheit: unit of operating.max.flow
  Druck: fluid.pressure [bar] gauge
  Dichte: fluid.density [kg/m3]
  Zähigkeit: fluid.viscosity [cP]
  Einbau: upstream.1.fitting
  Abstand: upstream.1.distance [m]
  Anlage: keep
  Notiz: ignore
values:
  device.type: {VR: venturi-machined, MB: orifice, MID: skip}
  fitting: {Bogen: bend, k.A.: ""}
defaults:
  fluid.phase: liquid
decimal_mark: ","
