name: stepped-symmetric
title: Pinned column with a centre part of another section
source: Dalal (1969), table 1
assumptions:
  - L = 1, and EI = 1 in the centre part.
  - The two end parts are alike, and the load is at the top.
parameters:
  beta: {default: 1, above: 0, about: EI of the centre part over that of the end parts}
  alpha: {default: 0.5, min: 0, max: 1, about: length of the centre part over L}
member:
  segments:
    - {length: (1 - alpha) / 2, EI: 1 / beta}
    - {length: alpha, EI: 1}
    - {length: (1 - alpha) / 2, EI: 1 / beta}
  supports:
    - {at: 0, type: pinned}
    - {at: 1, type: pinned}
  axial:
    - {at: 1, force: 1}
outputs:
  p_cr: {value: load_factor, safe: low, about: "critical load, in EI/L^2"}
  p_ratio: {value: p_cr / pi^2, safe: low, about: p_cr over the Euler load of a pinned column}
  length_factor: {value: pi / sqrt(p_cr), safe: high, about: effective length over L}
