studies:
  - table: frame
    title: "Bekdache, table 1: critical parameters of column AB"
    axes: {R: "0.001,10,1000", mode: "1,2"}
    outputs: [k1_ab, k2_ab, p_ab, base_ab]
    rows: [R, mode]
    digits: 7
    log: R
    round: nearest
    label: {k1_ab: "K1 L", k2_ab: "K2 L", p_ab: "Pcr L²/EI", base_ab: "reaction"}
    note:
      - >-
        His rows for R = 0 were computed with R = 0.001. He never states b/L, which is 0.25, and he assumes a sway of 0.1 L.
      - >-
        Source: J. A. H. Bekdache, A Study of the Critical Condition of a Battened Column and a Frame by Classical Methods,
        University of South Florida, 2003.
