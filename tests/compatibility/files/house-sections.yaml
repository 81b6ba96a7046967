# House rules that use each section, and the names that the packs offer them.
formulas:
  site_area(bore): pi / 4 * bore ** 2
  site_speed: mass_flow / case.density / site_area(D_working)
  site_limit:
    cases: [{when: is_gas, value: 30 m/s}]
    value: 3 m/s
  site_friction: {start: 0.02, value: (2 * log10(Re * sqrt(site_friction)) - 0.8) ** -2}
tables:
  site_lengths:
    columns: [bend, valve]
    bands: [A, B]
    rows: {0.4: [10/5, 6/-], 0.7: [20/10, 12/8]}
    groups: {worst: {longest: [bend, valve]}}
templates:
  - {id: site-case, scope: operation, each: case}
rules:
  - {id: velocity, like: site-case, value: site_speed, at_most: site_limit}
  - {id: friction, like: site-case, value: site_friction, above: 0, below: 0.02}
  - {id: solved, like: site-case, when: is_liquid, require: Re_d > Re and C < 1 and epsilon == 1 and d_working < D}
  - {id: expansion, like: site-case, when: is_gas, value: tau, at_least: 0.9}
  - {id: no-addition, like: site-case, level: advice, value: added_uncertainty, at_most: 0 %}
  - {id: service, scope: operation, devices: [venturi-machined], needs: [service], attestable: false}
  - id: clear-run
    scope: installation
    each: upstream
    when: fitting.is_first
    value: fitting.distance / D
    at_least: site_lengths("worst", "A", beta)
    otherwise: {at_least: 'site_lengths("worst", "B", beta)', adds: 0.5 %, once: straight-lengths}
assumptions:
  - {when: known(D), text: The site's own speed limits hold.}
checks:
  - {when: D > 10 m, field: device.inlet_diameter, text: No line on this site is so large.}
