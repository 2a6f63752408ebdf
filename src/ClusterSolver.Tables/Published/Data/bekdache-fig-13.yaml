studies:
  - table: frame-equation.yaml
    title: "Bekdache, figure 13: the characteristic equation of column AB at R = 10"
    axes: {K: "0.5..5:0.02"}
    outputs: [ab, symmetric]
    chart: combined
    no-interpolation: true
    label: {K: "K1 L", ab: "Residual, sway mode", symmetric: "Residual, symmetric mode"}
    note:
      - >-
        Each zero is a critical condition. The equation is divided by K2, which removes a false root.
      - >-
        Source: J. A. H. Bekdache, A Study of the Critical Condition of a Battened Column and a Frame by Classical Methods,
        University of South Florida, 2003.
