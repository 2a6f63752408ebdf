studies:
  - table: frame
    title: "Bekdache, figure 19: the critical parameter of column CD"
    axes: {mode: "1", R: "0.001..1000@121log"}
    add:
      symmetric: "sqrt(p_symmetric / 2)"
    outputs: [k1_cd, symmetric]
    chart: combined
    no-interpolation: true
    label: {k1_cd: "K1 L, his sway mode", symmetric: "K1 L, symmetric mode"}
    note:
      - >-
        He dismisses the symmetric mode, which is the lower one once R b/L exceeds 1.717. Above that his first-mode load is
        unsafe.
      - >-
        Source: J. A. H. Bekdache, A Study of the Critical Condition of a Battened Column and a Frame by Classical Methods,
        University of South Florida, 2003.
