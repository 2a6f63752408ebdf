title: The distributed load that a cantilever can add to an end load
source: Dalal (1969), the second example for table 3, which finds 11.1 kips per inch
units: {force: kip, length: in}
parameters:
  E: {default: 30000 ksi, above: 0, about: modulus of elasticity}
  I: {default: 200 in^4, above: 0, about: second moment}
  L: {default: 100 in, above: 0, about: length}
  P: {default: 1145 kip, about: end load}
member:
  segments:
    - {length: L, E: E, I: I}
  supports:
    - {at: 0, type: fixed}
  axial:
    - {at: L, force: P, held: true}   # stays as it is while the distributed load grows
    - {from: 0, to: L, distributed: 1 kip/in}
outputs:
  q_cr: {value: load_factor * 1 kip/in, safe: low, about: critical axial load per length}
