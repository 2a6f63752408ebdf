studies:
  - table: stepped-two-loads
    title: "Dalal, table 6: hinged stepped columns with loads at the top and at mid-height"
    axes: {alpha: "0,0.25,0.5,0.75,1,1.5,2,2.5,3,10,50", beta: "1,1.25,1.5,1.75,2,2.5,3,4,10,50"}
    outputs: [length_factor, p_cr]
    rows: [alpha, beta]
    decimals: 6
    round: nearest
    label: {alpha: "P2/P1", beta: "I2/I1", length_factor: "Leff/L", p_cr: "(P1+P2)cr L²/EI2"}
    note:
      - >-
        Source: S. T. Dalal, Some Non-Conventional Cases of Column Design, 1969.
