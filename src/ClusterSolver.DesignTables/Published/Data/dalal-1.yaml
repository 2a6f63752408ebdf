studies:
  - table: stepped-symmetric
    title: "Dalal, table 1: symmetrically stepped columns with hinged ends"
    axes: {beta: "1,1.1,1.2,1.3,1.5,2,2.5,3,4,5,10,50", alpha: "0..1:0.1"}
    outputs: [length_factor, p_ratio]
    rows: [beta, alpha]
    decimals: 6
    round: nearest
    label: {beta: "I2/I1", alpha: "A/L", length_factor: "Leff/L", p_ratio: "Pcr/Pe"}
    note:
      - >-
        Pe and Leff refer to I2.
      - >-
        Source: S. T. Dalal, Some Non-Conventional Cases of Column Design, 1969.
