title: Pinned column with equal loads at the top and part way up
source: Dalal (1969), the example for table 5, which finds 865.9 kips
# Forces are in kip and lengths in in.
parameters:
  E: {default: 30000, above: 0, about: modulus of elasticity}
  I: {default: 100, above: 0, about: second moment}
  L: {default: 150, above: 0, about: length}
  A: {default: 90, min: 0, about: height of the lower load}
member:
  segments:
    - {length: L, E: E, I: I}
  supports:
    - {at: 0, type: pinned}
    - {at: L, type: pinned}
  axial:
    - {at: L, force: 1}
    - {at: A, force: 1}
outputs:
  P_cr: {value: load_factor, safe: low, about: critical value of each load}
  L_eff: {value: effective_length(0), safe: high, about: effective length under both loads}
