studies:
  - table: clamped-span
    title: "NACA TN 1150, figure 2: fixed-end moments under a concentrated load"
    axes: {load_at: "0..1:0.02", u: "0,2,3,3.5,4,4.5,5,5.5"}
    outputs: [point_moment_left, point_moment_right]
    no-interpolation: true
    label:
      u: "L/j"
      load_at: "Place of the load from the left end, over L"
      point_moment_left: "Left moment / QL"
      point_moment_right: "Right moment / QL"
    note:
      - >-
        Source: P. C. Hu and C. Libove, A Relaxation Procedure for the Stress Analysis of a Continuous Beam-Column Elastically
        Restrained against Deflection and Rotation at the Supports, NACA Technical Note 1150, 1946.
