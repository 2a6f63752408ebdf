studies:
  - table: distributed-load
    title: "Dalal, figure 4: columns with distributed axial loads"
    axes: {n: "-4..10:0.25", ends: "pinned-pinned,fixed-free,fixed-pinned,fixed-fixed"}
    outputs: [p_ratio]
    no-interpolation: true
    label: {n: "qL/Pe", p_ratio: "Pcr/Pe"}
    note:
      - >-
        Pe is the Euler load for the same ends, which are the paper's cases 1 to 4 in order. A negative Pcr is the tension
        needed at the top.
      - >-
        Source: S. T. Dalal, Some Non-Conventional Cases of Column Design, 1969.
