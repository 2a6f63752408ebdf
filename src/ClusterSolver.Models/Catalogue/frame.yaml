name: frame
title: Two fixed-base columns with free tops, joined by a beam at mid-height
source: Bekdache (2003), tables 1 to 3
assumptions:
  - L = 1 and EI = 1 in both columns, and each is loaded at its top.
  - The joints are rigid, and no member changes length.
  - The outputs for AB and CD follow the thesis, in which the beam's shear moves load from the lower half of AB to that of CD.
  - The thesis does not state b. Its tables follow from 0.25, and its rows for R = 0 from R = 0.001.
warnings:
  - p_total depends on an assumed sway and ignores the symmetric mode, which is lower once R b exceeds 1.717. Design with p_cr.
parameters:
  R: {default: 10, min: 0, about: "stiffness ratio E'I' L^2 / (EI b^2) of the beam to a column"}
  b: {default: 0.25, above: 0, about: span of the beam over L}
  sway: {default: 0.1, min: 0, max: 1, about: "assumed sway of the top of AB from the beam's level, over L; 0 gives the bifurcation"}
  mode: {default: 1, min: 1, max: 2, integer: true, about: which root of the thesis's equation}
kernel: frame
outputs:
  k1_ab: {value: k1_ab, safe: low, about: L sqrt(N/EI) in the upper half of AB}
  k2_ab: {value: sqrt(base_ab), optional: true, about: "the same in its lower half; empty in tension"}
  k1_cd: {value: k1_cd, safe: low, about: L sqrt(N/EI) in the upper half of CD}
  k2_cd: {value: sqrt(base_cd), optional: true, about: "the same in its lower half; empty in tension"}
  p_ab: {value: k1_ab^2, safe: low, about: "load on AB, in EI/L^2"}
  p_cd: {value: k1_cd^2, safe: low, about: "load on CD, in EI/L^2"}
  p_total: {value: p_ab + p_cd, safe: low, about: "total load in the thesis's sway mode, in EI/L^2"}
  base_ab: {value: base_ab, about: "axial reaction at the base of AB, in EI/L^2"}
  base_cd: {value: base_cd, about: "axial reaction at the base of CD, in EI/L^2"}
  p_symmetric: {value: 2 * column_in_symmetry, safe: low, about: "total load in the symmetric mode, in EI/L^2"}
  p_cr:
    value: min(2 * column_in_sway, p_symmetric)
    safe: low
    about: "critical total load, the lower of the sway and symmetric bifurcations, in EI/L^2"
