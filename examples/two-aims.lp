\ Small enough to follow a published method by hand.
Maximize
  gain: (3 x + y) / (x + y + 1)
  reach: y - x
Subject To
  2 x + 3 y <= 4
General
  x y
End
