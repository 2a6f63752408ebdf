title: Pinned column with equal loads at the top and part way up
source: Dalal (1969), the example for table 5, which finds 865.9 kips
units: {force: kip, length: in}
parameters:
  E: {default: 30000 ksi, above: 0, about: modulus of elasticity}
  I: {default: 100 in^4, above: 0, about: second moment}
  L: {default: 150 in, above: 0, about: length}
  A: {default: 90 in, min: 0, about: height of the lower load}
member:
  segments:
    - {length: L, E: E, I: I}
  supports:
    - {at: 0, type: pinned}
    - {at: L, type: pinned}
  axial:
    - {at: L, force: 1 kip}
    - {at: A, force: 1 kip}
outputs:
  P_cr: {value: load_factor * 1 kip, safe: low, about: critical value of each load}
  L_eff: {value: effective_length(0), safe: high, about: effective length under both loads}
