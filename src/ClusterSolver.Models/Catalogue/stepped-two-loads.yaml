name: stepped-two-loads
title: Crane column, with loads at the top and at the step
source: Dalal (1969), table 6
assumptions:
  - L = 1, and EI = 1 in the lower part.
  - The two loads grow together, act on the axis and keep their direction.
parameters:
  alpha: {default: 0.5, above: -1, about: "load at the step over the top load, negative if it lifts"}
  beta: {default: 1, above: 0, about: EI of the lower part over that of the upper}
  a: {default: 0.5, min: 0, max: 1, about: height of the step over L}
  ends:
    default: pinned-pinned
    about: end conditions, base first
    choices:
      pinned-pinned: {r_base: 0, k_top: inf, r_top: 0}
      fixed-free: {r_base: inf, k_top: 0, r_top: 0}
      fixed-pinned: {r_base: inf, k_top: inf, r_top: 0}
      fixed-fixed: {r_base: inf, k_top: inf, r_top: inf}
      fixed-guided: {r_base: inf, k_top: 0, r_top: inf}
member:
  segments:
    - {length: a, EI: 1}
    - {length: 1 - a, EI: 1 / beta}
  supports:
    - {at: 0, type: pinned, rotational: r_base}
    - {at: 1, lateral: k_top, rotational: r_top}
  axial:
    - {at: 1, force: 1}
    - {at: a, force: alpha}
outputs:
  p_cr: {value: load_factor * (1 + alpha), safe: low, about: "critical total load, in EI/L^2"}
  p_ratio: {value: p_cr / pi^2, safe: low, about: p_cr over the Euler load of a pinned column}
  length_factor: {value: pi / sqrt(p_cr), safe: high, about: effective length over L}
  length_factor_upper:
    value: pi / sqrt(beta * load_factor)
    safe: high
    about: effective length of the upper part over L, from its own EI and force
