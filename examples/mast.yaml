title: Tapered mast on a flexible footing, under its own weight and a head load
assumptions:
  - L = 1, and EI = 1 at the base.
  - The mast is a thin tube of constant wall, so EI follows the cube of the diameter and the weight follows the diameter.
parameters:
  top: {default: 0.5, above: 0, about: diameter at the top over that at the base}
  weight: {default: 1, min: 0, about: "weight per length at the base, in EI/L^3"}
  footing: {default: 20, min: 0, about: "rotational stiffness of the footing, in EI/L"}
  guy: {default: 0, min: 0, about: "lateral stiffness of the guys, in EI/L^3"}
  guy_at: {default: 0.7, min: 0, max: 1, about: height of the guys over L}
member:
  segments:
    - {length: 1, EI: (1 + (top - 1) * s)^3}
  supports:
    - {at: 0, type: pinned, rotational: footing}
    - {at: guy_at, lateral: guy}
  axial:
    - {from: 0, to: 1, distributed: [weight, weight * top], held: true}
    - {at: 1, force: 1}
outputs:
  p_cr: {value: load_factor, safe: low, about: "critical head load, in EI/L^2"}
