name: tapered
title: Tapered column
source: Notes on Newmark's method, section 3-2
assumptions:
  - L = 1, and EI = 1 at the base.
  - EI to the power 1/power varies linearly from base to top.
  - One load at the top, which keeps its direction.
parameters:
  beta: {default: 1, above: 0, about: EI at the base over EI at the top}
  power: {default: 1, above: 0, about: "1 for a tapered width, 2 for a lattice, 3 for a tapered depth, 4 for a cone"}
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
    - {length: 1, EI: (1 - s + s * beta^(-1 / power))^power}
  supports:
    - {at: 0, type: pinned, rotational: r_base}
    - {at: 1, lateral: k_top, rotational: r_top}
  axial:
    - {at: 1, force: 1}
outputs:
  p_cr: {value: load_factor, safe: low, about: "critical load, in EI/L^2"}
  p_ratio: {value: p_cr / pi^2, safe: low, about: p_cr over the Euler load of a pinned column}
  length_factor: {value: pi / sqrt(p_cr), safe: high, about: effective length over L}
