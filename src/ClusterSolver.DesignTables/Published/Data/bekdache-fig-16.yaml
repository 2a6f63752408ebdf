studies:
  - table: frame
    title: "Bekdache, figure 16: the critical parameter of column AB"
    axes: {mode: "1", R: "0..2:0.1,2.5..20:0.5,22..100:2"}
    add:
      symmetric: "sqrt(p_symmetric / 2)"
    outputs: [k1_ab, symmetric]
    chart: combined
    no-interpolation: true
    label: {k1_ab: "K1 L, his sway mode", symmetric: "K1 L, symmetric mode"}
    note:
      - >-
        He dismisses the symmetric mode, which is the lower one once R b/L exceeds 1.717. Above that his first-mode load is
        unsafe.
      - >-
        Source: J. A. H. Bekdache, A Study of the Critical Condition of a Battened Column and a Frame by Classical Methods,
        University of South Florida, 2003.
