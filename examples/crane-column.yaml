title: Stepped mill-building column under roof and crane loads
assumptions:
  - The base is fixed, and the roof holds the top sideways but lets it turn.
units: {force: kN, length: m}
parameters:
  height: {default: 10 m, above: 0, about: height to the roof}
  step: {default: 7 m, min: 0, about: height of the crane seat}
  I_lower: {default: 45000 cm^4, above: 0, about: second moment below the seat}
  I_upper: {default: 6000 cm^4, above: 0, about: second moment above it}
  roof: {default: 350 kN, about: roof load}
  crane: {default: 1000 kN, about: crane load}
  offset: {default: 0.3 m, about: eccentricity of the crane load}
  surge: {default: 40 kN, about: sideways force of the crane}
member:
  segments:
    - {length: step, E: 210 GPa, I: I_lower}
    - {length: height - step, E: 210 GPa, I: I_upper}
  supports:
    - {at: 0, type: fixed}
    - {at: height, type: pinned}
  axial:
    - {at: height, force: roof}
    - {at: step, force: crane}
  loads:
    - {at: step, force: surge}
    - {at: step, moment: crane * offset}
outputs:
  reserve: {value: load_factor, safe: low, about: multiple of both loads at which it buckles}
  K_lower: {value: effective_length(0) / step, safe: high, about: effective length factor of the lower shaft}
  K_upper: {value: effective_length(height) / (height - step), safe: high, about: the same for the upper shaft}
  M_max: {value: max_moment, safe: high, about: largest second-order moment}
