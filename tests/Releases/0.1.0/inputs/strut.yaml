parameters: {P: 3, k: 20}
member:
  segments: [{length: 1, EI: 1}, {length: 1.5, EI: 2}]
  supports: [{at: 0, type: fixed}, {at: 1, lateral: k}, {at: 2.5, type: pinned}]
  axial: [{at: 2.5, force: P}]
  loads: [{from: 0, to: 2.5, distributed: 1}, {at: 1.7, force: 2}]
outputs: {y: deflection(1.7), M: moment(1)}
