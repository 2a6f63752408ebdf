studies:
  - table: distributed-load
    title: "Dalal, table 3: columns with distributed and end axial loads"
    axes: {n: "-4,-3,-2,-1.5,-1,-0.5,0,0.25,0.5,0.75,1,1.5,2,2.5,3,3.5,4,5,6,8,10", ends: "pinned-pinned,fixed-free,fixed-pinned,fixed-fixed"}
    outputs: [p_ratio]
    rows: n
    columns: ends
    decimals: 4
    round: nearest
    label: {n: "qL/Pe", p_ratio: "Pcr/Pe"}
    note:
      - >-
        Pe is the Euler load for the same ends, which are the paper's cases 1 to 4 in order. A negative Pcr is the tension
        needed at the top.
      - >-
        Source: S. T. Dalal, Some Non-Conventional Cases of Column Design, 1969.
  - table: self-weight
    title: "Dalal, table 3, last row: the distributed load alone"
    axes: {ends: "pinned-pinned,fixed-free,fixed-pinned,fixed-fixed"}
    outputs: [p_ratio]
    columns: ends
    decimals: 4
    chart: none
    round: nearest
    label: {p_ratio: "(qL)cr/Pe"}
