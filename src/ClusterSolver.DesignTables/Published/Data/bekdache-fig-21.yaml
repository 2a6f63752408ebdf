studies:
  - table: frame
    title: "Bekdache, figure 21: the total critical load"
    axes: {mode: "1", R: "0.001..1000@121log"}
    outputs: [p_total, p_symmetric]
    chart: combined
    no-interpolation: true
    label: {p_total: "Pcr L²/EI, his sway mode", p_symmetric: "Pcr L²/EI, symmetric mode"}
    note:
      - >-
        He dismisses the symmetric mode, which is the lower one once R b/L exceeds 1.717. Above that his first-mode load is
        unsafe.
      - >-
        Source: J. A. H. Bekdache, A Study of the Critical Condition of a Battened Column and a Frame by Classical Methods,
        University of South Florida, 2003.
