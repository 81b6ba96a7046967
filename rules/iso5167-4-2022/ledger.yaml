# Only the clauses that are known to differ, or that may. The rest are in the ledger of the 2003 edition.
clauses:
  "5.4": {rules: [single-tappings]}
  "5.5.1": {rules: [any-kind-reynolds]}
  "5.5.3": {rules: [machined-diameter, machined-reynolds], formulas: [discharge_coefficient]}
  "5.7.2": {formulas: [coefficient_uncertainty]}
  "6.2": {rules: [lengths-unchanged]}
  "7": {rules: [calibration-procedure]}
