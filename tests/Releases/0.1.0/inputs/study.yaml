studies:
  - {table: column, axes: {beta: "1..3:1", k: "0..100:50"}, rows: k, columns: beta, outputs: [p_cr], output: table.csv}
  - sweep: beam.yaml
    points: points.csv
    outputs: [P_cr, M]
    add: {allowed: P_cr / 2.5}
    output: cases.csv
  - {sensitivity: formula.yaml, axes: {a: "normal:1000,50", b: "1..3"}, samples: 256, seed: 3, output: indices.csv}
  - {solve: strut.yaml, axes: {k: 50}, modes: 1, output: strut.json}
