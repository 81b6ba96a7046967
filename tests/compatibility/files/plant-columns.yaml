# A column map for plant.xlsx. Columns that it does not name are read as usual.
columns:
  Area: keep
  P&ID: keep
  Line ID: keep

# The index has one column for the bore, which means nothing for a cone or a wedge; those are checked elsewhere.
values:
  device.type: {V-Cone: skip, Wedge meter: skip}

# The piping specification calls for seamless pipe throughout.
defaults:
  pipe.seam.type: seamless
