studies:
  - table: clamped-span
    title: "NACA TN 1150, figure 7: deflections under a uniform load"
    axes: {x: "0..1:0.02", u: "0,2,3,3.5,4,4.5,5,5.5"}
    outputs: [uniform_deflection]
    no-interpolation: true
    label: {x: "x/L", u: "L/j", uniform_deflection: "y EI / WL³"}
    note:
      - >-
        Source: P. C. Hu and C. Libove, A Relaxation Procedure for the Stress Analysis of a Continuous Beam-Column Elastically
        Restrained against Deflection and Rotation at the Supports, NACA Technical Note 1150, 1946.
