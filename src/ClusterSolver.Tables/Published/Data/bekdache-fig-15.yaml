studies:
  - table: frame-equation.yaml
    title: "Bekdache, figure 15: the characteristic equation against the total load at R = 10"
    axes: {total: "8..70:0.25"}
    outputs: [total_1, total_2, total_symmetric]
    chart: combined
    no-interpolation: true
    label:
      total: "Total load L²/EI"
      total_1: "Residual, sway mode 1"
      total_2: "Residual, sway mode 2"
      total_symmetric: "Residual, symmetric mode"
    note:
      - >-
        Each zero is a critical condition. The equation is divided by K2, which removes a false root. Column AB carries its
        own critical load, and CD the rest.
      - >-
        The beam's shear on CD is that of AB in the same mode, so each curve holds only at its own mode's zero: the first for
        mode 1, and the second for mode 2.
      - >-
        Source: J. A. H. Bekdache, A Study of the Critical Condition of a Battened Column and a Frame by Classical Methods,
        University of South Florida, 2003.
