name: stepped
title: Pinned column with one step
parameters:
  beta: {default: 1, above: 0, about: EI of the lower part over that of the upper}
  alpha: {default: 0.5, min: 0, max: 1, about: length of the lower part over L}
  EI: {default: 1, above: 0, about: EI of the lower part}
member:
  segments:
    - {length: alpha, EI: EI}
    - {length: 1 - alpha, EI: EI / beta}
  supports:
    - {at: 0, type: pinned}
    - {at: 1, type: pinned}
  axial:
    - {at: 1, force: 1}
outputs:
  p_ratio: {value: load_factor / (pi^2 * EI), about: the critical load over the Euler load of a pinned column}
