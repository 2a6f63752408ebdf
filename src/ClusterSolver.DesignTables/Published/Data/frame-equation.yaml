name: frame-equation
title: The characteristic equations of Bekdache's frame at R = 10
source: Bekdache (2003), chapters 2 and 3
parameters:
  K: {default: 1, above: 0, about: "K1 L, the root of one column's load in EI/L^2"}
  equation:
    default: AB
    # Column CD takes the shear that AB gives up. AB's load and base reaction in each mode are those of his table 1.
    choices:
      AB: {swaying: 1, own: 1, p_ab: 0, base_ab: 0}
      CD-mode-1: {swaying: 1, own: 0, p_ab: 7.879155976, base_ab: 2.190524884}
      CD-mode-2: {swaying: 1, own: 0, p_ab: 15.21632685, base_ab: 33.89152118}
      symmetric: {swaying: 0, own: 0, p_ab: 0, base_ab: 0}
outputs:
  # R b/L = 2.5, and R times the assumed sway is 1. Where the square of K2 is negative, its cosine and sine are hyperbolic.
  square: K^2 - own * 12 * K / tan(K / 2) + p_ab - base_ab
  real: sqrt(max(square, 1e-12)) / 2
  imaginary: sqrt(max(-square, 1e-12)) / 2
  cosine: cos(real) * (exp(imaginary) + exp(-imaginary)) / 2
  sine: sin(real) / real * (exp(imaginary) - exp(-imaginary)) / (4 * imaginary)
  antisymmetric: (K * sin(K / 2) - 6 * 2.5 * cos(K / 2)) * sine - cos(K / 2) * cosine
  # In the symmetric mode the stiffnesses at the joint, of the beam and the two halves of the column, add up to zero.
  lower: K * (sin(K / 2) - K / 2 * cos(K / 2)) / (2 - 2 * cos(K / 2) - K / 2 * sin(K / 2))
  braced: (K * sin(K / 2) - (lower + 2 * 2.5) * cos(K / 2)) / 2
  residual: {value: swaying * antisymmetric + (1 - swaying) * braced, about: zero at a critical condition}
  total: {value: p_ab + (2 - swaying) * K^2, about: "load on both columns, in EI/L^2"}
