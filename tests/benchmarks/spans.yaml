# A beam-column on springs, no two of whose spans are alike.
parameters:
  spans: {default: 10, min: 2, integer: true}
  k: {default: 10, min: 0}
member:
  segments: [{length: spans, EI: 1}]
  supports:
    - {count: 2, at: (i - 1) * spans, type: pinned}
    - {count: spans - 1, at: i + 0.3 * sin(i^2), lateral: k}
  axial: [{at: spans, force: 1}]
  loads: [{from: 0, to: spans, distributed: 1}]
outputs:
  p_cr: load_factor
  moment: max_moment
