studies:
  - table: frame-equation.yaml
    title: "Bekdache, figure 15: the equations against the total load at R = 10"
    axes: {K: "1..7.5:0.05", equation: "CD-mode-1,CD-mode-2,symmetric"}
    outputs: [total, residual]
    against: total
    limits: -8..8
    no-interpolation: true
    label: {K: "K1 L", residual: "Residual", total: "Total load L²/EI"}
    note:
      - >-
        Each zero is a critical condition. The equation is divided by K2, which removes a false root. In a sway mode, column
        AB carries its own critical load and CD the rest.
      - >-
        The beam's shear on CD is that of AB in the same mode, so each curve holds only at its own mode's zero: the first for
        mode 1, and the second for mode 2.
      - >-
        Source: J. A. H. Bekdache, A Study of the Critical Condition of a Battened Column and a Frame by Classical Methods,
        University of South Florida, 2003.
