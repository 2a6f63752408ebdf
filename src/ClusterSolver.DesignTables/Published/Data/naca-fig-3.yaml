studies:
  - table: clamped-span
    title: "NACA TN 1150, figure 3: fixed-end moments under a uniform load"
    axes: {u: "0..6:0.05"}
    outputs: [uniform_moment]
    no-interpolation: true
    label: {u: "L/j", uniform_moment: "M / WL"}
    note:
      - >-
        Source: P. C. Hu and C. Libove, A Relaxation Procedure for the Stress Analysis of a Continuous Beam-Column Elastically
        Restrained against Deflection and Rotation at the Supports, NACA Technical Note 1150, 1946.
