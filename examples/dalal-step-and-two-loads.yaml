title: Pinned column with a step and a second load at mid-height
source: Dalal (1969), the example for table 6, which finds 1,028 and 2,056 kips
units: {force: kip, length: in}
parameters:
  E: {default: 30000 ksi, above: 0, about: modulus of elasticity}
  L: {default: 100 in, above: 0, about: length}
  I1: {default: 50 in^4, above: 0, about: second moment of the upper half}
  I2: {default: 100 in^4, above: 0, about: second moment of the lower half}
  alpha: {default: 2, min: 0, about: load at the step over the top load}
member:
  segments:
    - {length: L / 2, E: E, I: I2}
    - {length: L / 2, E: E, I: I1}
  supports:
    - {at: 0, type: pinned}
    - {at: L, type: pinned}
  axial:
    - {at: L, force: 1 kip}
    - {at: L / 2, force: alpha * 1 kip}
outputs:
  P1_cr: {value: load_factor * 1 kip, safe: low, about: critical top load}
  P2_cr: {value: alpha * P1_cr, safe: low, about: critical load at the step}
  L_eff: {value: effective_length(0), safe: high, about: effective length of the lower half}
