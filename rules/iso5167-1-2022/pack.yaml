standard: ISO 5167-1:2022
title: General principles and requirements
example: {type: venturi-machined, D: 200 mm, d: 120 mm}

formulas:
  # A device's pack replaces these where they differ.
  permitted_step: none
  temperature_is_taken_downstream: true
  same_kind_of_device(type): type == device.type
  fitting.tapping_position: 0 mm      # of this side's tapping, from the plane that distances start at
  has_diffuser: false
  diffuser_end: none                  # from the throat tapping plane
  diffuser_end_least: none
  diffuser_end_most: none
