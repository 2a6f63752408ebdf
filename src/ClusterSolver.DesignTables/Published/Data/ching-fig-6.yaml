studies:
  - table: newmark-braced
    title: "Ching, figure 6: the critical load, with Green's line"
    axes: {shape: "1", k: "0..300:5"}
    add:
      stiffness: "k / pi^2"
      exact: "p_exact / pi^2"
      green: "min(1 + 3 * k / (16 * pi^2), 4)"
      ching: "p_cr / pi^2"
    outputs: [stiffness, exact, green, ching]
    chart: combined
    against: stiffness
    no-interpolation: true
    label:
      k: "k L³/EI"
      shape: "example"
      stiffness: "kL/Pe"
      exact: "Pcr/Pe, exact"
      green: "Pcr/Pe, Green et al."
      ching: "Pcr/Pe, Ching's iteration"
    note:
      - >-
        Green, Winter and Cuykendall's line is pi^2 + 3k/16, up to 4 pi^2 at k = 16 pi^2. It lies below the exact curve.
      - >-
        Ching's iteration starts here from his first trial shape. Below full bracing it may not converge in his ten cycles,
        and it is then up to 6% too high.
      - >-
        Source: D. P. K. Ching, Elastically Supported Beam Columns, Oregon State University, 1965.
