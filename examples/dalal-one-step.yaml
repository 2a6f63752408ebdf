title: Pinned column with one step
source: Dalal (1969), the example for table 2, which finds 527.8 kips
units: {force: kip, length: in}
parameters:
  E: {default: 30000 ksi, above: 0, about: modulus of elasticity}
  L: {default: 200 in, above: 0, about: length}
  A: {default: 100 in, min: 0, about: length of the lower part}
  I1: {default: 60 in^4, above: 0, about: second moment of the upper part}
  I2: {default: 90 in^4, above: 0, about: second moment of the lower part}
member:
  segments:
    - {length: A, E: E, I: I2}
    - {length: L - A, E: E, I: I1}
  supports:
    - {at: 0, type: pinned}
    - {at: L, type: pinned}
  axial:
    - {at: L, force: 1 kip}
outputs:
  P_cr: {value: load_factor * 1 kip, safe: low, about: critical load}
  L_eff: {value: effective_length(0), safe: high, about: effective length of the lower part}
