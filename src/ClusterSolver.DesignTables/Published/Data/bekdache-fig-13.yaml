studies:
  - table: frame-equation.yaml
    title: "Bekdache, figure 13: the equation of column AB at R = 10"
    axes: {K: "1..5:0.02", equation: "AB,symmetric"}
    outputs: [residual]
    limits: -8..8
    no-interpolation: true
    label: {K: "K1 L", residual: "Residual"}
    note:
      - >-
        Each zero is a critical condition. The equation is divided by K2, which removes a false root.
      - >-
        Source: J. A. H. Bekdache, A Study of the Critical Condition of a Battened Column and a Frame by Classical Methods,
        University of South Florida, 2003.
