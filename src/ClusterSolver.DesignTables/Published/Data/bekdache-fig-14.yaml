studies:
  - table: frame-equation.yaml
    title: "Bekdache, figure 14: the equation of column CD at R = 10"
    axes: {K: "1..7.5:0.05", equation: "CD-mode-1,CD-mode-2,symmetric"}
    outputs: [residual]
    limits: -8..8
    no-interpolation: true
    label: {K: "K1 L", residual: "Residual"}
    note:
      - >-
        Each zero is a critical condition. The equation is divided by K2, which removes a false root.
      - >-
        The beam's shear on CD is that of AB in the same mode, so each curve holds only at its own mode's zero: the first for
        mode 1, and the second for mode 2.
      - >-
        Source: J. A. H. Bekdache, A Study of the Critical Condition of a Battened Column and a Frame by Classical Methods,
        University of South Florida, 2003.
