Maximize
 a: x
 b: y
Subject To
 0.30000000000000004 x + 0.3 y <= 0.9
General
 x y
End
