studies:
  - table: stability-functions
    title: "NACA TN 1150, table 2: stiffness and induced effects of a column with its right end clamped"
    axes: {u: "0..1:0.1,1.01..6.28:0.01"}
    add:
      k_c_delta: "k_coupling"
      c_c_theta: "-k_coupling"
      c_c_delta: "-k_sway"
    outputs: [k_near, k_coupling, k_sway, k_far, k_c_delta, c_c_theta, c_c_delta]
    chart: combined
    limits: -40..40
    digits: 6
    round: nearest
    label:
      u: "L/j"
      k_near: "KFθ"
      k_coupling: "CFθ"
      k_sway: "CFδ"
      k_far: "KCθ"
      k_c_delta: "KCδ"
      c_c_theta: "CCθ"
      c_c_delta: "CCδ"
    note:
      - >-
        K is a moment and C a force: F at the end that moves and C at the clamped end, for a unit rotation θ or deflection δ.
        They are in EI/L, EI/L² or EI/L³, as the units require. KFδ equals CFθ. The paper's last row, at 2π, is a pole of KFθ
        and KCθ.
      - >-
        Source: P. C. Hu and C. Libove, A Relaxation Procedure for the Stress Analysis of a Continuous Beam-Column Elastically
        Restrained against Deflection and Rotation at the Supports, NACA Technical Note 1150, 1946.
