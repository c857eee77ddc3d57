Maximize
 a: gain
 b: rest
Subject To
 gain - 1.5 x = 0
 rest - 0.25 y = 0
 x + y <= 2
General
 x y
End
