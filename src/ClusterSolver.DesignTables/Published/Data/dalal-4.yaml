studies:
  - table: intermediate-load
    title: "Dalal, table 4: hinged columns with one load at height A"
    axes: {alpha: "0..1:0.05"}
    outputs: [p_ratio]
    decimals: 6
    round: nearest
    label: {alpha: "A/L", p_ratio: "Pcr/Pe"}
    note:
      - >-
        Source: S. T. Dalal, Some Non-Conventional Cases of Column Design, 1969.
