studies:
  - table: battened
    title: "Bekdache, figure 5: the load of a battened column"
    axes: {length_ratio: "4", n: "0..10:0.25"}
    outputs: [p_over_q]
    no-interpolation: true
    label: {length_ratio: "L/b", n: "n′", p_over_q: "P/Q"}
    note:
      - >-
        Source: J. A. H. Bekdache, A Study of the Critical Condition of a Battened Column and a Frame by Classical Methods,
        University of South Florida, 2003.
