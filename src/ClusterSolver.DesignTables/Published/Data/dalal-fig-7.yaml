studies:
  - table: stepped-two-loads
    title: "Dalal, figure 7: stepped columns with end and intermediate loads"
    axes: {beta: "1..4:0.1,4.25..10:0.25,11..50:1", alpha: "0,0.25,0.5,0.75,1,1.5,2,2.5,3,10,50"}
    outputs: [p_cr]
    log: beta
    no-interpolation: true
    label: {alpha: "P2/P1", beta: "I2/I1", p_cr: "(P1+P2)cr L²/EI2"}
    note:
      - >-
        Source: S. T. Dalal, Some Non-Conventional Cases of Column Design, 1969.
