name: distributed-load
title: Uniform column under a held distributed load and a top load
source: Dalal (1969), table 3
assumptions:
  - L = 1 and EI = 1.
  - Pe is the Euler load of the column with the same ends and no distributed load.
  - The distributed load stays at its value while the top load grows.
  - Loads keep their direction as the column buckles.
parameters:
  ends:
    default: pinned-pinned
    about: end conditions, base first
    choices:
      pinned-pinned: {r_base: 0, k_top: inf, r_top: 0, euler: pi^2}
      fixed-free: {r_base: inf, k_top: 0, r_top: 0, euler: pi^2 / 4}
      fixed-pinned: {r_base: inf, k_top: inf, r_top: 0, euler: 4.493409457909064^2}
      fixed-fixed: {r_base: inf, k_top: inf, r_top: inf, euler: 4 * pi^2}
      fixed-guided: {r_base: inf, k_top: 0, r_top: inf, euler: pi^2}
  n: {default: 0, about: "the whole distributed load qL over Pe, negative if it pulls"}
member:
  segments:
    - {length: 1, EI: 1}
  supports:
    - {at: 0, type: pinned, rotational: r_base}
    - {at: 1, lateral: k_top, rotational: r_top}
  axial:
    - {at: 1, force: 1}
    - {from: 0, to: 1, distributed: n * euler, held: true}
outputs:
  p_ratio: {value: load_factor / euler, safe: low, about: "critical top load over Pe, negative for the tension needed"}
