title: The end load that a fixed-pinned column can add to a distributed one
source: Dalal (1969), the first example for table 3, which finds 2,216 kips
units: {force: kip, length: in}
parameters:
  E: {default: 30000 ksi, above: 0, about: modulus of elasticity}
  I: {default: 100 in^4, above: 0, about: second moment}
  L: {default: 150 in, above: 0, about: length}
  q: {default: 9 kip/in, about: axial load per length}
member:
  segments:
    - {length: L, E: E, I: I}
  supports:
    - {at: 0, type: fixed}
    - {at: L, type: pinned}
  axial:
    - {from: 0, to: L, distributed: q, held: true}   # stays as it is while the end load grows
    - {at: L, force: 1 kip}
outputs:
  P_cr: {value: load_factor * 1 kip, safe: low, about: critical end load}
