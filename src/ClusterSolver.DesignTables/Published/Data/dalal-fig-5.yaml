studies:
  - table: intermediate-load
    title: "Dalal, figure 5: columns with an intermediate load"
    axes: {alpha: "0.02..1:0.01"}
    outputs: [p_ratio]
    limits: 0..7
    no-interpolation: true
    label: {alpha: "A/L", p_ratio: "Pcr/Pe"}
    note:
      - >-
        Source: S. T. Dalal, Some Non-Conventional Cases of Column Design, 1969.
