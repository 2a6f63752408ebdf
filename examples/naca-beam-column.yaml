title: Continuous beam-column with an overhang and a spring support
source: NACA TN 1150 (Hu and Libove, 1946), the illustrative example
assumptions:
  - The joints are A at 0, B at 50, C at 130 and D at 210 inches.
  - The loads are inferred from the report's fixed-end forces.
units: {force: lbf, length: in}
parameters:
  P: {default: 8156.25 lbf, about: compression from B to D}
  k: {default: 686.7 lbf/in, min: 0, about: stiffness of the support at C}
  settlement: {default: 0 in, about: "settlement of that support; 0.8 with k=inf is the problem that the report adapted"}
member:
  segments:
    - {length: 50, E: 29e6 psi, I: 0.2 in^4}
    - {length: 80, E: 29e6 psi, I: 0.2 in^4}
    - {length: 80, E: 29e6 psi, I: 0.2 in^4}
  supports:
    - {at: 50, type: pinned}
    - {at: 130, lateral: k, settlement: settlement}
    - {at: 210, type: fixed}
  axial:
    - {at: 210, force: P}
    - {at: 50, force: -P}   # takes it off again, so that the overhang carries none
  loads:
    - {at: 0, force: 100}
    - {at: 82, force: 500}
    - {from: 130, to: 210, distributed: [0, 10]}
outputs:
  theta_B: {value: rotation(50), about: rotation at B}
  delta_C: {value: deflection(130), about: deflection at C}
  theta_C: {value: rotation(130), about: rotation at C}
  M_C: {value: moment(130), about: moment at C}
  M_D: {value: moment(210), about: moment at D}
  R_C: {value: reaction(130), about: reaction at C}
  reserve: {value: load_factor, safe: low, about: multiple of P at which it buckles}
