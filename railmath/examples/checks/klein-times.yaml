version: 1
title: Klein 1937, table 1, times in the motor range
table: ../tables/klein-times.csv
formulas:
  - t = k * z
constants:
  k: 207.7  # seconds for one unit of ideal time, from his locomotive and load
rounded: [z]
method: chart
