Maximize
  value: 7 a + 5 b + 4 c + 3 d
Minimize
  peak: most
Subject To
  3 a + 2 b - most <= 0
  2 b + 3 c + d - most <= 0
  a + c + 2 d - most <= 0
Bounds
  a <= 30
  b <= 30
  c <= 30
  d <= 30
General
  a b c d
End
