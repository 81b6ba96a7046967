rules:
  - id: expansion-coefficient
    clause: "6.1.3"
    scope: geometry
    title: Knowing how the device's material expands
    needs: [device.expansion_coefficient]
    examples:
      - {vary: device.expansion_coefficient, pass: [16 ppm/K], unknown: [null]}
