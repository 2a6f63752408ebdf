studies:
  - table: stepped-unsymmetric
    title: "Dalal, figure 2: unsymmetrically stepped columns"
    axes: {alpha: "0..1:0.01", beta: "1,1.5,2,2.5,3,4,5,10,50"}
    outputs: [p_ratio]
    no-interpolation: true
    label: {alpha: "A/L", beta: "I2/I1", p_ratio: "Pcr/Pe"}
    note:
      - >-
        Source: S. T. Dalal, Some Non-Conventional Cases of Column Design, 1969.
