studies:
  - table: frame-equation.yaml
    title: "Bekdache, figure 14: the characteristic equation of column CD at R = 10"
    axes: {K: "0.5..8:0.05"}
    outputs: [cd_1, cd_2, symmetric]
    chart: combined
    no-interpolation: true
    label: {K: "K1 L", cd_1: "Residual, sway mode 1", cd_2: "Residual, sway mode 2", symmetric: "Residual, symmetric mode"}
    note:
      - >-
        Each zero is a critical condition. The equation is divided by K2, which removes a false root.
      - >-
        The beam's shear on CD is that of AB in the same mode, so each curve holds only at its own mode's zero: the first for
        mode 1, and the second for mode 2.
      - >-
        Source: J. A. H. Bekdache, A Study of the Critical Condition of a Battened Column and a Frame by Classical Methods,
        University of South Florida, 2003.
