formulas:
  # ISO 5167-1, Formula (F.1): the permanent loss over the dynamic pressure in the pipe.
  velocity: mass_flow / case.density / (pi / 4 * case.D ** 2)
  loss_coefficient: pressure_loss / (case.density * velocity ** 2 / 2) if known(pressure_loss) else none
