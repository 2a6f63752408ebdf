name: stepped-unsymmetric
title: Pinned column with one step
source: Dalal (1969), table 2
assumptions:
  - L = 1, and EI = 1 in the lower part.
  - One load at the top.
parameters:
  beta: {default: 1, above: 0, about: EI of the lower part over that of the upper}
  alpha: {default: 0.5, min: 0, max: 1, about: length of the lower part over L}
member:
  segments:
    - {length: alpha, EI: 1}
    - {length: 1 - alpha, EI: 1 / beta}
  supports:
    - {at: 0, type: pinned}
    - {at: 1, type: pinned}
  axial:
    - {at: 1, force: 1}
outputs:
  p_cr: {value: load_factor, safe: low, about: "critical load, in EI/L^2"}
  p_ratio: {value: p_cr / pi^2, safe: low, about: p_cr over the Euler load of a pinned column}
  length_factor: {value: pi / sqrt(p_cr), safe: high, about: effective length over L}
