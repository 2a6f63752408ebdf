# Later versions have keys, functions and results with these names. In this file they stay the user's.
parameters:
  if: 2
  dx: 0.5
  section: {default: 3, above: 0}
  mass: 1.5
  frame: 10
  anchor: 0.25
  floor: 1
  round: 2
  and: 1
  or: 0.5
  hypot: 0.75
  x: 0.4
  fy: 1
member:
  segments:
    - {length: dx, EI: section}
    - {length: floor - dx, EI: if}
  supports:
    - {at: 0, type: fixed}
    - {at: x, lateral: frame * round}
  axial:
    - {at: floor, force: mass}
    - {at: anchor, force: and + or}
  loads:
    - {at: hypot, force: fy}
outputs:
  max_shear: if * load_factor
  max_sagging: deflection(floor) * mass / section
  strength: max_shear + frame - dx
  tanh: moment(x)
