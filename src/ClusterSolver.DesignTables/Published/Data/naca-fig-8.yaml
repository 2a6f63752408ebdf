studies:
  - table: clamped-span
    title: "NACA TN 1150, figure 8: deflections under a concentrated load"
    axes: {load_at: "0.1..0.5:0.1", x: "0..1:0.02", u: "0,2,3,3.5,4,4.5,5,5.5"}
    outputs: [point_deflection]
    rows: x
    columns: u
    no-interpolation: true
    label: {x: "x/L", u: "L/j", load_at: "load at x/L", point_deflection: "y EI / QL³"}
    note:
      - >-
        For a load past mid-span, measure x from the other end.
      - >-
        Source: P. C. Hu and C. Libove, A Relaxation Procedure for the Stress Analysis of a Continuous Beam-Column Elastically
        Restrained against Deflection and Rotation at the Supports, NACA Technical Note 1150, 1946.
