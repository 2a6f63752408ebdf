name: two-loads
title: Pinned column with equal loads at the top and part of the way up
source: Dalal (1969), table 5
assumptions:
  - L = 1 and EI = 1.
  - The two loads grow together, and the base carries both.
parameters:
  alpha: {default: 0.5, min: 0, max: 1, about: height of the lower load over L}
member:
  segments:
    - {length: 1, EI: 1}
  supports:
    - {at: 0, type: pinned}
    - {at: 1, type: pinned}
  axial:
    - {at: 1, force: 1}
    - {at: alpha, force: 1}
outputs:
  p_cr: {value: load_factor, safe: low, about: "critical value of each load, in EI/L^2"}
  length_factor: {value: pi / sqrt(2 * p_cr), safe: high, about: "effective length over L, for the sum of the loads"}
