name: stability-functions
title: End stiffnesses of a uniform beam-column
source: NACA TN 1150 (Hu and Libove, 1946), tables 1 and 2
assumptions:
  - L = 1 and EI = 1.
  - The functions go on past u = 2 pi, where a clamped span buckles.
parameters:
  u: {default: 0, about: "L sqrt(P/EI), negative for tension"}
kernel: stability-functions
outputs:
  k_near: {value: k_near, about: "moment for a unit rotation of the same end, in EI/L"}
  k_far: {value: k_far, about: "moment for a unit rotation of the other end, in EI/L"}
  k_coupling: {value: k_coupling, about: "end force for a unit rotation, in EI/L^2"}
  k_sway: {value: k_sway, about: "end force for a unit deflection, in EI/L^3"}
