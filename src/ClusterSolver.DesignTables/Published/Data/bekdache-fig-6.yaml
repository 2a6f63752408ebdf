studies:
  - table: battened
    title: "Bekdache, figure 6: the couple on the battens along the column"
    axes: {length_ratio: "4", x: "0..0.5:0.01", n: "1,2,4,6,8,10"}
    outputs: [couple]
    no-interpolation: true
    label: {length_ratio: "L/b", x: "x/L from mid-height", n: "n′", couple: "m L/(a Q)"}
    note:
      - >-
        Source: J. A. H. Bekdache, A Study of the Critical Condition of a Battened Column and a Frame by Classical Methods,
        University of South Florida, 2003.
