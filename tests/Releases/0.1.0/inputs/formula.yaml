parameters: {a: 1000, b: 2}
outputs: {y: a * sqrt(b) + sin(b)}
