# A stepped beam-column of two spans, with a spring between them.
parameters:
  P: {default: 400, about: compression}
  k: {default: 2000, min: 0, about: stiffness of the middle support}
member:
  segments:
    - {length: 4, EI: 9000}
    - {length: 6, EI: 6000}
  supports:
    - {at: 0, type: pinned}
    - {at: 4, lateral: k}
    - {at: 10, type: pinned}
  axial: [{at: 10, force: P}]
  loads:
    - {at: 6.5, force: 30}
    - {from: 0, to: 10, distributed: 8}
outputs:
  sag: deflection(7)
  support_moment: moment(4)
  peak_moment: max_moment
