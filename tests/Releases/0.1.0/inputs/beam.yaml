name: beam
units: {force: kN, length: m}
parameters:
  L: {default: 6 m, above: 0}
  H: 0.5 m
  E: 200 GPa
  I: 8000 cm4
  P: 500 kN
  q: 4 kN/m
  soil: 0 kPa
  base: {default: fixed, choices: {fixed: {R: inf}, pinned: {R: 0}}}
member:
  segments:
    - {length: L / 2, E: E, I: I * (1 + s), foundation: soil}
    - {length: L / 2, E: E, I: I}
  supports:
    - {at: 0, lateral: inf, rotational: R}
    - {at: L, type: pinned, settlement: 2 mm}
  hinges: [{at: L / 2, rotational: 40000}]
  axial:
    - {at: L, force: P}
    - {from: 0, to: L, distributed: 2, held: true}
  loads:
    - {from: 0, to: L, distributed: [q, 2 * q]}
    - {at: H, moment: 3}
  bow: L / 1000
outputs:
  P_cr: {value: load_factor * P, safe: low, about: The critical load}
  M: {value: max_moment, safe: high}
  y: deflection(L / 3)
  R0: reaction(0)
