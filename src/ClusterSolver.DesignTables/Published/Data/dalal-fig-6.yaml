studies:
  - table: two-loads
    title: "Dalal, figure 6: columns with end and intermediate loads"
    axes: {alpha: "0..1:0.01"}
    outputs: [p_cr]
    no-interpolation: true
    label: {alpha: "A/L", p_cr: "Pcr L²/EI"}
    note:
      - >-
        Source: S. T. Dalal, Some Non-Conventional Cases of Column Design, 1969.
