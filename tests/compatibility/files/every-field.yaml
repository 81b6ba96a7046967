# With the other descriptions here, these meters use every field of release 0.1.
extra:
  water: &water {phase: liquid, pressure: 5 barg, temperature: 20 degC, density: 998.2 kg/m3, viscosity: 1.002 cP}
meters:
  - tag: VENTURI
    standard: iso5167-4-2003
    device:
      type: venturi-machined
      inlet_diameter: 200 mm
      beta: 0.6
      throat: {template_deviation: 0.1 mm}
      divergent: {length: 600 mm}
    tappings:
      upstream: {axis_angle: 90 deg, connection: annular-chamber, chamber_area: 200 mm2}
      downstream: {axis_angle: 90 deg, connection: annular-chamber, chamber_area: 200 mm2}
    pipe:
      nominal_size: DN 200
      schedule: 40
      roughness_readings: [30 um, 28 um, 31 um, 29 um]
      straightness: 0.1 %
      seam: {type: spiral, height: 0.1 mm, angle_to_tappings: 90 deg, machined: true}
    survey: {measured_from: component-ends, component_length: 1300 mm}
    flow_conditions: {swirl_angle: 1 deg, profile_deviation: 3 %}
    upstream:
      - {fitting: drain, distance: 3 D, diameter: 10 mm, angle_to_tappings: 90 deg, tapping_distance: 3 D}
      - fitting: conditioner
        distance: 10 D
        length: 25 mm
        kind: zanker-plate
        specific_test_shift: 0.1 %
        note: Between the flanges at the pipe rack
        test:
          device_type: venturi-machined
          distance_min: 8 D
          distance_max: 20 D
          gap_min: 3 D
          gap_max: 30 D
          beta_max: 0.75
          any_pipe_size: false
          diameter_min: 100 mm
          diameter_max: 300 mm
          any_reynolds: false
          reynolds_min: 1e5
          reynolds_max: 2e6
      - {fitting: reducer, gap: 5 D, length: 2.3 D, far_diameter: 1.33 D, eccentric: false}
      - {fitting: ball-valve, distance: 25 D, length: 400 mm, opening: 100 %, match_bored: true}
      - {fitting: two-bends-in-plane, distance: 40 D, angle: 90 deg, spacing: 2 D}
    fluid: {<<: *water, atmospheric_pressure: 1 bar, base_density: 999 kg/m3}
    operating:
      max: {reynolds: 7e5, pulsation: 0.02}
      warm:
        phase: liquid
        pressure: 4 barg
        atmospheric_pressure: 990 mbar
        temperature: 60 degC
        density: 983.2 kg/m3
        base_density: 999 kg/m3
        viscosity: 0.474 cSt
        vapour_pressure: 19.9 kPa
        volume_flow: 200 Sm3/h
    transmitter:
      - {upper_range_limit: 150 mbar, reference_uncertainty: 0.1 %, of: upper-range-limit}
      - upper_range_limit: 620 mbar
        span: 500 mbar
        reference_uncertainty: 0.05 %
        of: span
        k: 3
        static_pressure_effect: {value: 0.02 %, of: reading}
        ambient_temperature_effect: {value: 0.03 %, of: span}
        stability: {value: 0.05 %, of: upper-range-limit}
        other_effects: {value: 0.01 %, of: span}
    uncertainty:
      density: {value: 0.1 %, k: 2}
      throat_diameter: {value: 0.05 %, k: 2}
      inlet_diameter: {value: 0.25 %, k: 2}
    extra: {area: Utilities}

  # The plate is thicker than 0.05 D.
  - tag: ORIFICE
    device:
      type: orifice
      inlet_diameter: 200 mm
      throat_diameter: 100 mm
      plate: {thickness: 15 mm, deflection: 0.2 %, bore_angle: 90 deg, bidirectional: false}
    tappings:
      type: corner
      annular_slot: true
      carrier_ring: {bore: 202 mm, upstream_length: 30 mm, downstream_length: 30 mm, slot_depth: 10 mm,
                     outlet_diameter: 6 mm}
    pipe: {equivalent_roughness: 0.03 mm, offset_along_tappings: 0.2 mm, offset_across_tappings: 0.2 mm}
    fluid: {phase: gas, pressure: 20 bar, density: 13.93 kg/m3, viscosity: 0.011145 cP}
    operating:
      normal: {differential_pressure: 25 kPa, isentropic_exponent: 1.308}
    uncertainty:
      differential_pressure: {value: 0.121 %, k: 3}
      density: {pressure: 0.2 %, temperature: 0.34 %, compressibility: 0.1 %}

  - tag: DRAIN-HOLE
    standard: ISO/TR 15377:2023
    device:
      type: orifice
      inlet_diameter: 200 mm
      throat_diameter: 100 mm
      drain_hole: {diameter: 6 mm, angle_to_tappings: 180 deg, length: 6 mm, centre_radius: 97 mm, reynolds: 5e5}
    tappings: {type: flange}
    pipe: {material: steel-new-cold-drawn}

  - tag: LARGE-SPACE
    standard: iso-tr15377-2023
    device: {type: orifice, throat_diameter: 50 mm}
    upstream:
      - {fitting: large-space, distance: 0 mm, wall_distance: 500 mm, velocity_ratio: 1 %, tapping_offset: 0 mm}

  - tag: CONICAL
    device:
      type: conical-entrance-orifice
      inlet_diameter: 100 mm
      throat_diameter: 25 mm
      plate: {entrance_angle: 45 deg, entrance_length: 2.1 mm, rim_thickness: 2.625 mm}

  - tag: ISA
    device:
      type: isa-1932-nozzle
      inlet_diameter: 200 mm
      throat_diameter: 120 mm
      nozzle: {recess_diameter: 128 mm, recess_length: 3 mm}

  - tag: LONG-RADIUS
    device:
      type: long-radius-nozzle
      inlet_diameter: 200 mm
      throat_diameter: 120 mm
      nozzle: {profile: high-ratio, wall_thickness: 6 mm, wall_gap: 34 mm}

  - tag: CONE
    device: {type: cone, inlet_diameter: 200 mm, cone_diameter: 160 mm, cone_nose_angle: 26 deg, cone_back_angle: 67.5 deg}
    calibration: {discharge_coefficient: 0.81, uncertainty: 0.5 %, reynolds_min: 1e5, reynolds_max: 2e6, in_situ: false}
    uncertainty: {cone_diameter: {value: 0.05 %, k: 2}}

  - tag: WEDGE
    device: {type: wedge, inlet_diameter: 200 mm, wedge_gap: 80 mm, wedge_angle: 90 deg}
    uncertainty: {wedge_gap: {value: 0.1 %, k: 2}}
