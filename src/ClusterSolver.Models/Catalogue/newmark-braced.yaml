name: newmark-braced
title: Ching's successive shapes for a pinned column with a spring at mid-height
source: D. P. K. Ching, Elastically Supported Beam Columns, Oregon State University, 1965, table 1
assumptions:
  - Elastic, straight and uniform, with L = 1 and EI = 1.
  - Newmark's procedure on twelve panels, with parabolic concentrations and a least-squares load.
warnings:
  - p_cr is what the iteration gives, right or wrong. Use p_exact, or the model 'braced', for design.
  - Shape 4 is symmetric, so above k = 158 it settles on a higher mode, at up to about twice the true load. higher_mode marks this.
kernel: newmark-braced
parameters:
  k: {default: 0, min: 0, about: "stiffness of the spring, in EI/L^3"}
  shape:
    default: 1
    min: 1
    max: 4
    integer: true
    about: "trial shape: 1 mostly and 2 nearly antisymmetric, 3 mostly and 4 wholly symmetric"
  tolerance: {default: 0.01, min: 0, max: 1, about: misfit at which the cycles stop}
  max_cycles: {default: 10, min: 1, max: 100000, integer: true, about: most cycles to work}
outputs:
  p_cr: {value: fitted_load, safe: low, about: "load of the last cycle, in EI/L^2"}
  cycles: {value: cycles_worked, about: cycles worked}
  converged: {value: settled, about: "1 if the misfit came within the tolerance, else 0"}
  higher_mode: {value: above_lowest, about: "1 if p_cr is nearer to a higher mode than to the lowest, else 0"}
  p_exact: {value: exact_load, safe: low, about: "the true buckling load, in EI/L^2"}
