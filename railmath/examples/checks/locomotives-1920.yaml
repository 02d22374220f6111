version: 1
title: Two locomotive data sheets of 1920
table: ../tables/locomotives-1920.csv
formulas:
  - H = firebox + tubes + superheater
  - Z = c * 0.75 * p * (d/10)^2 * h / D
  - H_R = H / R
  - H_G1 = H / G1
  - H_G = H / G
  - Z_H = Z / H
  - Z_G1 = Z / G1
  - Z_G = Z / G
