studies:
  - table: two-loads
    title: "Dalal, table 5: hinged columns with equal loads at the top and at height A"
    axes: {alpha: "0..1:0.05"}
    outputs: [length_factor, p_cr]
    decimals: 6
    round: nearest
    label: {alpha: "A/L", length_factor: "Leff/L", p_cr: "Pcr L²/EI"}
    note:
      - >-
        Source: S. T. Dalal, Some Non-Conventional Cases of Column Design, 1969.
