name: clamped-span
title: Clamped span under axial load and unit lateral loads or end movements
source: NACA TN 1150 (Hu and Libove, 1946), figures 2, 3 and 7 to 10
assumptions:
  - L = 1 and EI = 1.
  - End moments are hogging positive.
  - The span buckles at u = 2 pi, and is unstable from there on.
parameters:
  u: {default: 0, about: "L sqrt(P/EI), negative for tension"}
  load_at: {default: 0.5, min: 0, max: 1, about: position of the point load over L}
  x: {default: 0.5, min: 0, max: 1, about: position of the deflections over L}
kernel: clamped-span
outputs:
  point_moment_left: {value: -left_by_point, safe: high, about: "left end moment under a point load Q, in QL"}
  point_moment_right: {value: -right_by_point, safe: high, about: "right end moment under a point load Q, in QL"}
  uniform_moment: {value: -end_by_uniform, safe: high, about: "end moment under a uniform load w, in wL^2"}
  point_deflection: {value: point_deflection, safe: high, about: "deflection under a point load Q, in QL^3/EI"}
  uniform_deflection: {value: uniform_deflection, safe: high, about: "deflection under a uniform load w, in wL^4/EI"}
  shift_deflection: {value: reaction_by_x, safe: high, about: deflection for a unit movement of the left end}
  turn_deflection: {value: -moment_by_x, safe: high, about: "deflection for a unit rotation of the left end, in L"}
