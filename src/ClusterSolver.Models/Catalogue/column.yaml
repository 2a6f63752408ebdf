name: column
title: Stepped column with lateral and rotational springs at the step
source: Joins the cases of Dalal (1969), Ching (1965) and Bekdache (2003)
assumptions:
  - L = 1, and EI = 1 in the lower part.
  - One load at the top, which keeps its direction.
parameters:
  beta: {default: 1, above: 0, about: EI of the lower part over that of the upper}
  alpha: {default: 0.5, min: 0, max: 1, about: length of the lower part over L}
  k: {default: 0, min: 0, about: "lateral spring at the step, in EI/L^3"}
  R: {default: 0, min: 0, about: "rotational spring at the step, in EI/L"}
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
    - {length: alpha, EI: 1}
    - {length: 1 - alpha, EI: 1 / beta}
  supports:
    - {at: 0, type: pinned, rotational: r_base}
    - {at: 1, lateral: k_top, rotational: r_top}
    - {at: alpha, lateral: k, rotational: R}
  axial:
    - {at: 1, force: 1}
outputs:
  p_cr: {value: load_factor, safe: low, about: "critical load, in EI/L^2"}
  p_ratio: {value: p_cr / pi^2, safe: low, about: p_cr over the Euler load of a pinned column}
  length_factor: {value: pi / sqrt(p_cr), safe: high, about: effective length over L}
