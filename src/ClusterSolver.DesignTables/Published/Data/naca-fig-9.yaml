studies:
  - table: clamped-span
    title: "NACA TN 1150, figure 9: deflections from a lateral movement of one end"
    axes: {x: "0..1:0.02", u: "0,3,4,5,6"}
    outputs: [shift_deflection]
    no-interpolation: true
    label: {x: "x/L", u: "L/j", shift_deflection: "y / δ"}
    note:
      - >-
        Source: P. C. Hu and C. Libove, A Relaxation Procedure for the Stress Analysis of a Continuous Beam-Column Elastically
        Restrained against Deflection and Rotation at the Supports, NACA Technical Note 1150, 1946.
