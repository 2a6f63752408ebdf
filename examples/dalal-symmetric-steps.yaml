title: Pinned column with a stiffer centre part
source: Dalal (1969), the example for table 1, which finds 670.7 kips
units: {force: kip, length: in}
parameters:
  E: {default: 30000 ksi, above: 0, about: modulus of elasticity}
  L: {default: 200 in, above: 0, about: length}
  A: {default: 120 in, min: 0, about: length of the centre part}
  I1: {default: 50 in^4, above: 0, about: second moment of the end parts}
  I2: {default: 100 in^4, above: 0, about: second moment of the centre part}
member:
  segments:
    - {length: (L - A) / 2, E: E, I: I1}
    - {length: A, E: E, I: I2}
    - {length: (L - A) / 2, E: E, I: I1}
  supports:
    - {at: 0, type: pinned}
    - {at: L, type: pinned}
  axial:
    - {at: L, force: 1 kip}
outputs:
  P_cr: {value: load_factor * 1 kip, safe: low, about: critical load}
  L_eff: {value: effective_length(L / 2), safe: high, about: effective length of the centre part}
