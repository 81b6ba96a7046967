tables:
  # Straight lengths in multiples of D. No shorter length at an added uncertainty is known.
  length_table:
    columns: [bend, expander, valve, downstream]
    rows:
      under-0.6: [3, 3, 10, 2]
      from-0.6:  [6, 3, 10, 2]
    groups:
      longest: {longest: &all [bend, expander, valve]}
      shortest: {shortest: *all}

formulas:
  length_A(column, b): >-
    length_table(column, "under-0.6" if b < 0.6 else "from-0.6")
    if 0.45 <= b <= 0.75 or column in ("expander", "valve", "downstream") else none
  length_B(column, b): length_A(column, b)
  series_beta: beta

  # Of two bends, only those in different planes are one fitting.
  fitting.doubles: inherited and not first(fitting.shares_plane, true)
  fitting.joins: fitting.completes_pair
  fitting.paired: fitting.is_right_bend and farther(fitting.joins, fitting.disturbs, false)
  paired_length(straight, bore): length_A("bend", beta)
  fitting.column:
    cases:
      - {when: fitting.type == "unspecified", value: unknown(fitting.type)}
      - {when: fitting.is_right_bend and fitting.type != "two-bends-in-plane", value: '"bend"'}
      - {when: fitting.type == "expander" and fitting.is_concentric, value: '"expander"'}
      - {when: fitting.is_valve, value: '"valve"'}

lengths:
  upstream:
    One 90° bend, or two in perpendicular planes: bend
    Concentric expander: expander
    Valve, partly closed: valve
  notes:
    - Lengths are believed to run from the upstream tapping, and downstream from the cone's widest section.

rules:
  - id: upstream-straight-length
    like: upstream-length-without-b
    source: unconfirmed
    clause: "6.2"
    reading: Every fitting needs its own length. A valve takes the length for a partly closed one, however far it is open.
    examples:
      - {given: &bend {upstream: [{fitting: bend, distance: 3 D}]}, vary: upstream.1.distance, pass: [6 D], fail: [5.999 D]}
      - {given: *bend, vary: beta, pass: [0.45, 0.5999], fail: [0.6, 0.75], unknown: [0.4499, 0.7501]}
      - {given: {upstream: [{fitting: control-valve}]}, vary: upstream.1.distance, pass: [10 D], fail: [9.999 D]}
      - {given: {beta: 0.8, upstream: [{fitting: control-valve}]}, vary: upstream.1.distance, pass: [10 D], fail: [9.999 D]}
  - id: fittings-in-series
    like: series-not-held
    clause: "6.2"
    examples:
      - given: &bends {upstream: [{fitting: bend, distance: 6 D, plane: a}, {fitting: bend, gap: 1 D, plane: a}]}
        vary: upstream.2.gap
        not-applicable: [3 D]
        unknown: [2.999 D]
      - {given: *bends, vary: upstream.2.plane, not-applicable: [b], unknown: [null]}
  - {id: taper-ratio, like: taper-not-held, clause: "6.2"}
  - id: uncovered-fitting
    like: uncovered-fitting
    clause: "6.2"
    examples: [{given: {upstream: [{fitting: tee}]}, vary: upstream.1.distance, fail: [9.999 D], unknown: [10 D]}]
  - id: unspecified-length
    like: unspecified-length
    clause: "6.2"
    examples:
      - {given: &unspecified {upstream: [{fitting: unspecified}]}, vary: upstream.1.distance, pass: [10 D], unknown: [9.999 D, 3 D], fail: [2.999 D]}
  - id: unspecified-fitting
    like: unspecified-fitting
    clause: "6.2"
    examples: [{given: *unspecified, vary: upstream.1.distance, unknown: [100 D], not-applicable: [100.001 D]}]
  - id: upstream-survey
    like: upstream-survey
    clause: "6.2"
    examples: [{given: {upstream: [{fitting: end-of-survey}]}, vary: upstream.1.distance, pass: [10 D], unknown: [9.999 D]}]
  - id: downstream-straight-length
    like: downstream-straight-length
    source: unconfirmed
    clause: "6.2"
    examples: [{given: {downstream: [{fitting: bend}]}, vary: downstream.1.distance, pass: [2 D], fail: [1.999 D]}]
  - id: downstream-survey
    like: downstream-survey
    clause: "6.2"
    examples: [{given: {downstream: [{fitting: end-of-survey}]}, vary: downstream.1.distance, pass: [2 D], unknown: [1.999 D]}]

  - {id: edition-unchanged, like: edition-not-held, clause: "1"}
  - {id: pipe-finish, like: pipe-not-held, clause: "6.3"}
  - {id: thermowell-position, like: pocket-not-held, clause: "6.3"}
