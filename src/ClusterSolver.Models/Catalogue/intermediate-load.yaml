name: intermediate-load
title: Pinned column with one load part of the way up
source: Dalal (1969), table 4
assumptions:
  - L = 1 and EI = 1.
  - The base carries the load, so the part above it has no axial force.
parameters:
  alpha: {default: 0.5, min: 0, max: 1, about: height of the load over L}
member:
  segments:
    - {length: 1, EI: 1}
  supports:
    - {at: 0, type: pinned}
    - {at: 1, type: pinned}
  axial:
    - {at: alpha, force: 1}
outputs:
  p_cr: {value: load_factor, safe: low, about: "critical load, in EI/L^2"}
  p_ratio: {value: p_cr / pi^2, safe: low, about: p_cr over the Euler load of a pinned column}
  length_factor: {value: pi / sqrt(p_cr), safe: high, about: effective length over L}
