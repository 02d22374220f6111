version: 1
title: Bräuler 1920, table V
table: ../tables/braeuler-table-v.csv
formulas:
  - w = (2.4 + V^2/1000)/1000
  - n = G/(67.5/V + 1.687 - w*G)
method: slide_rule
