studies:
  - table: stability-functions
    title: "NACA TN 1150, table 1: stiffness and induced effects of a column with its left end clamped"
    axes: {u: "0..1:0.1,1.01..6.28:0.01"}
    add:
      c_f_theta: "-k_coupling"
      k_c_delta: "-k_coupling"
      c_c_theta: "k_coupling"
      c_c_delta: "-k_sway"
    outputs: [k_near, c_f_theta, k_sway, k_far, k_c_delta, c_c_theta, c_c_delta]
    chart: combined
    limits: -40..40
    digits: 6
    round: nearest
    label:
      u: "L/j"
      k_near: "KFθ"
      c_f_theta: "CFθ"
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
        Table 2 holds the same functions with other signs, and its printed values are the ones compared.
      - >-
        Source: P. C. Hu and C. Libove, A Relaxation Procedure for the Stress Analysis of a Continuous Beam-Column Elastically
        Restrained against Deflection and Rotation at the Supports, NACA Technical Note 1150, 1946.
