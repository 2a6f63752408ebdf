studies:
  - table: frame
    title: "Bekdache, table 3: critical load of the frame"
    axes: {R: "0.001,10,1000", mode: "1,2"}
    outputs: [p_total, p_symmetric, p_cr]
    rows: [R, mode]
    digits: 7
    log: R
    round: nearest
    label: {p_total: "Pcr L²/EI", p_symmetric: "symmetric", p_cr: "governing"}
    note:
      - >-
        His rows for R = 0 were computed with R = 0.001. He never states b/L, which is 0.25, and he assumes a sway of 0.1 L.
      - >-
        At R = 0.001 his second mode of column CD is a repeated root: he found the first root again, 1.5716 in place of
        4.7129. So his load of 2.4699 for CD should be 22.2115, and his total of 24.67 should be 44.42. Those four printed
        cells are not compared.
      - >-
        He dismisses the symmetric mode, which is the lower one once R b/L exceeds 1.717. Above that his first-mode load is
        unsafe. The last two columns are added here.
      - >-
        Source: J. A. H. Bekdache, A Study of the Critical Condition of a Battened Column and a Frame by Classical Methods,
        University of South Florida, 2003.
