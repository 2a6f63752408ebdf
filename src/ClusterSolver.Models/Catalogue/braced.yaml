name: braced
title: Pinned column with equal, equally spaced elastic braces
source: Ching (1965), solved exactly
assumptions:
  - L = 1 and EI = 1.
  - The braces resist deflection only.
parameters:
  k: {default: 0, min: 0, about: "stiffness of each brace, in EI/L^3"}
  braces: {default: 1, min: 0, max: 9000, integer: true, about: number of braces}
member:
  segments:
    - {length: 1, EI: 1}
  supports:
    - {at: 0, type: pinned}
    - {at: 1, type: pinned}
    - {count: braces, at: i / (braces + 1), lateral: k}
  axial:
    - {at: 1, force: 1}
outputs:
  p_cr: {value: load_factor, safe: low, about: "critical load, in EI/L^2"}
  p_ratio: {value: p_cr / pi^2, safe: low, about: p_cr over the Euler load of a pinned column}
  length_factor: {value: pi / sqrt(p_cr), safe: high, about: effective length over L}
  p_cr_2: {value: mode_factor(2), safe: low, about: "load of the second mode, in EI/L^2"}
