studies:
  - table: clamped-span
    title: "NACA TN 1150, figure 10: deflections from a rotation of one end"
    axes: {x: "0..1:0.02", u: "0,2,3,3.5,4,4.5,5,5.5"}
    outputs: [turn_deflection]
    no-interpolation: true
    label: {x: "x/L", u: "L/j", turn_deflection: "y / θL"}
    note:
      - >-
        Source: P. C. Hu and C. Libove, A Relaxation Procedure for the Stress Analysis of a Continuous Beam-Column Elastically
        Restrained against Deflection and Rotation at the Supports, NACA Technical Note 1150, 1946.
