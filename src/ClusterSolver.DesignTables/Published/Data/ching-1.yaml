studies:
  - table: newmark-braced
    title: "Ching, table 1: Newmark's procedure for a column with a spring at mid-height"
    axes: {shape: "1..4:1", k: "10..1010:200"}
    outputs: [cycles, p_cr, converged, higher_mode, p_exact]
    rows: [shape, k]
    decimals: 3
    round: nearest
    label: {shape: "example", k: "k L³/EI", p_cr: "Pcr L²/EI", p_exact: "exact"}
    note:
      - >-
        The paper prints the cycles and the load, with a star where ten cycles did not converge. The last two columns are
        added here.
      - >-
        These loads are those of the iteration, not for design. Example 4 starts from a symmetric shape and, with a stiff
        spring, converges to a higher mode: up to twice the true load, which is unsafe.
      - >-
        Source: D. P. K. Ching, Elastically Supported Beam Columns, Oregon State University, 1965.
