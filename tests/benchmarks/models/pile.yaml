# A pile that stands partly in soil, whose modulus grows in proportion to depth. The tip is at x = 0.
parameters:
  embedded: {default: 0.6, about: share of the length that is in the soil}
  soil: {default: 2000, about: "modulus of the soil at the tip, in EI/L^4"}
member:
  segments:
    - {length: embedded, EI: 1, foundation: soil * (1 - s)}
    - {length: 1 - embedded, EI: 1}
  supports:
    - {at: 0, type: pinned}
    - {at: 1, type: pinned}
  axial:
    - {at: 1, force: 1}
outputs:
  p_cr: load_factor
