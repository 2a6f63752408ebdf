studies:
  - table: stepped-unsymmetric
    title: "Dalal, table 2: unsymmetrically stepped columns with hinged ends"
    axes: {beta: "1,1.5,2,2.5,3,4,5,10,50", alpha: "0..1:0.05"}
    outputs: [length_factor, p_ratio]
    rows: [beta, alpha]
    decimals: 6
    round: nearest
    label: {beta: "I2/I1", alpha: "A/L", length_factor: "Leff/L", p_ratio: "Pcr/Pe"}
    note:
      - >-
        Pe and Leff refer to I2. The paper steps A/L by 0.05 only where I2/I1 is 50, and by 0.1 elsewhere.
      - >-
        Source: S. T. Dalal, Some Non-Conventional Cases of Column Design, 1969.
