name: frame-equation
title: The characteristic equations of Bekdache's frame
source: Bekdache (2003), chapters 2 and 3
parameters:
  K: {default: 1, above: 0, about: "K1 L, the root of a column's load in EI/L^2"}
  total: {default: 16, above: 0, about: "load on both columns, in EI/L^2"}
  R: {default: 10, min: 0}
  b: 0.25
  sway: 0.1
  # The load on column AB and its base reaction in each mode, from his table 1 at R = 10.
  p_1: 7.879155976
  base_1: 2.190524884
  p_2: 15.21632685
  base_2: 33.89152118
outputs:
  # The square of K2 for AB can be negative, and then its cosine and sine are hyperbolic.
  square: K^2 - 12 * R * sway * K / tan(K / 2)
  real: sqrt(max(square, 1e-12)) / 2
  imaginary: sqrt(max(-square, 1e-12)) / 2
  cosine: cos(real) * (exp(imaginary) + exp(-imaginary)) / 2
  sine: sin(real) / real * (exp(imaginary) - exp(-imaginary)) / (4 * imaginary)
  ab: (K * sin(K / 2) - 6 * R * b * cos(K / 2)) * sine - cos(K / 2) * cosine
  # Column CD takes the shear that AB gives up. A curve begins where the square of its K2 is positive.
  k2_cd_1: sqrt(K^2 + p_1 - base_1)
  cd_1: (K * sin(K / 2) - 6 * R * b * cos(K / 2)) * sin(k2_cd_1 / 2) / k2_cd_1 - cos(K / 2) * cos(k2_cd_1 / 2)
  k2_cd_2: sqrt(K^2 + p_2 - base_2)
  cd_2: (K * sin(K / 2) - 6 * R * b * cos(K / 2)) * sin(k2_cd_2 / 2) / k2_cd_2 - cos(K / 2) * cos(k2_cd_2 / 2)
  # In the symmetric mode the stiffnesses at the joint, of the beam and the two halves of the column, add up to zero.
  near_symmetric: K * (sin(K / 2) - K / 2 * cos(K / 2)) / (2 - 2 * cos(K / 2) - K / 2 * sin(K / 2))
  symmetric: (K * sin(K / 2) - (near_symmetric + 2 * R * b) * cos(K / 2)) / 4
  # The same equations against the total load.
  rest_1: sqrt(total - p_1)
  rest_2: sqrt(total - p_2)
  half: sqrt(total / 2)
  k2_total_1: sqrt(rest_1^2 + p_1 - base_1)
  total_1: (rest_1 * sin(rest_1 / 2) - 6 * R * b * cos(rest_1 / 2)) * sin(k2_total_1 / 2) / k2_total_1 - cos(rest_1 / 2) * cos(k2_total_1 / 2)
  k2_total_2: sqrt(rest_2^2 + p_2 - base_2)
  total_2: (rest_2 * sin(rest_2 / 2) - 6 * R * b * cos(rest_2 / 2)) * sin(k2_total_2 / 2) / k2_total_2 - cos(rest_2 / 2) * cos(k2_total_2 / 2)
  near_total_symmetric: half * (sin(half / 2) - half / 2 * cos(half / 2)) / (2 - 2 * cos(half / 2) - half / 2 * sin(half / 2))
  total_symmetric: (half * sin(half / 2) - (near_total_symmetric + 2 * R * b) * cos(half / 2)) / 4
