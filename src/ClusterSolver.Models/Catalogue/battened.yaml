name: battened
title: Two flanges joined by battens
source: Bekdache (2003), chapter 1
assumptions:
  - The column is pinned and buckles in a half sine wave.
  - The battens are spread evenly along it, and bend in double curvature.
  - The flanges do not buckle between battens.
warnings:
  - With spacing=inf, as in the thesis, the flanges do not shorten. The load then grows without bound with n, and is unsafe for stiff battens. Give spacing for a real column.
parameters:
  n: {default: 1, min: 0, about: "stiffness ratio n' of the battens to a flange"}
  length_ratio: {default: 4, above: 0, about: "L/b, the length over the distance between the flanges"}
  spacing: {default: inf, above: 0, about: "b/r, with r the radius of gyration of one flange; inf neglects flange shortening"}
  x: {default: 0.5, min: -0.5, max: 0.5, about: distance from mid-height over L}
outputs:
  p_over_q:
    value: 2 + 1 / (pi^2 / (12 * n * length_ratio) + 2 / spacing^2)
    safe: low
    about: critical load over the Euler load Q of one flange
  couple:
    value: pi * (p_over_q / 2 - 1) * sin(pi * x)
    about: "couple from the battens per length at x, in aQ/L, where a is the amplitude of the sway"
