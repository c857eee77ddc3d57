Minimize
 a: x
 b: y
Subject To
 0.333333333333 x + 0.333333333333 y >= 1
General
 x y
End
