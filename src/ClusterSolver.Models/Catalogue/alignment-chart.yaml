name: alignment-chart
title: Column in a frame, restrained by its girders
source: The AISC alignment charts
assumptions:
  - L = 1 and EI = 1.
  - All columns buckle at once, and the girders are elastic and carry no axial load.
  - Girders bend in double curvature when the frame sways (6/G), and in single curvature when it is braced (2/G).
parameters:
  G_A: {default: 1, min: 0, about: "columns' EI/L over girders' EI/L at the base: 0 is fixed and inf is pinned"}
  G_B: {default: 1, min: 0, about: the same at the top}
  sidesway:
    default: free
    about: whether the top can move sideways
    choices:
      free: {girder: 6, k_top: 0}
      braced: {girder: 2, k_top: inf}
member:
  segments:
    - {length: 1, EI: 1}
  supports:
    - {at: 0, type: pinned, rotational: girder / G_A}
    - {at: 1, lateral: k_top, rotational: girder / G_B}
  axial:
    - {at: 1, force: 1}
outputs:
  p_cr: {value: load_factor, safe: low, about: "critical load, in EI/L^2"}
  p_ratio: {value: p_cr / pi^2, safe: low, about: p_cr over the Euler load of a pinned column}
  length_factor: {value: pi / sqrt(p_cr), safe: high, about: effective length over L}
