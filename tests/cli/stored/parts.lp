Maximize
  top: max(1 x0 - 0 x1, 8 x1 - 1 x4, 15 x2 - 2 x7, 3 x3 - 3 x2, 10 x4 - 4 x5, 17 x5 - 0 x0, 5 x6 - 1 x3,
    12 x7 - 2 x6, 19 x0 - 3 x1, 7 x1 - 4 x4, 14 x2 - 0 x7, 2 x3 - 1 x2, 9 x4 - 2 x5, 16 x5 - 3 x0,
    4 x6 - 4 x3, 11 x7 - 0 x6, 18 x0 - 1 x1, 6 x1 - 2 x4, 13 x2 - 3 x7, 1 x3 - 4 x2, 8 x4 - 0 x5,
    15 x5 - 1 x0, 3 x6 - 2 x3, 10 x7 - 3 x6, 17 x0 - 4 x1, 5 x1 - 0 x4, 12 x2 - 1 x7, 19 x3 - 2 x2,
    7 x4 - 3 x5, 14 x5 - 4 x0, 2 x6 - 0 x3, 9 x7 - 1 x6, 16 x0 - 2 x1, 4 x1 - 3 x4, 11 x2 - 4 x7,
    18 x3 - 0 x2, 6 x4 - 1 x5, 13 x5 - 2 x0, 1 x6 - 3 x3, 8 x7 - 4 x6)
Minimize
  cost: 3 x0 + 8 x1 + 6 x2 + 4 x3 + 9 x4 + 7 x5 + 5 x6 + 3 x7
Prefer Minimize
  gap: abs(x0 - x1)
Bounds
  x0 <= 3
  x1 <= 3
  x2 <= 3
  x3 <= 3
  x4 <= 3
  x5 <= 3
  x6 <= 3
  x7 <= 3
General
  x0 x1 x2 x3 x4 x5 x6 x7
End
