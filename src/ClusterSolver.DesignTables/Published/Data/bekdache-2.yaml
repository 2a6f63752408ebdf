studies:
  - table: frame
    title: "Bekdache, table 2: critical parameters of column CD"
    axes: {R: "0.001,10,1000", mode: "1,2"}
    outputs: [k1_cd, k2_cd, p_cd, base_cd]
    rows: [R, mode]
    digits: 7
    log: R
    round: nearest
    label: {k1_cd: "K1 L", k2_cd: "K2 L", p_cd: "Pcr L²/EI", base_cd: "reaction"}
    note:
      - >-
        His rows for R = 0 were computed with R = 0.001. He never states b/L, which is 0.25, and he assumes a sway of 0.1 L.
      - >-
        At R = 0.001 his second mode of column CD is a repeated root: he found the first root again, 1.5716 in place of
        4.7129. So his load of 2.4699 for CD should be 22.2115, and his total of 24.67 should be 44.42. Those four printed
        cells are not compared.
      - >-
        Source: J. A. H. Bekdache, A Study of the Critical Condition of a Battened Column and a Frame by Classical Methods,
        University of South Florida, 2003.
