\ Each crate holds a third of the load, as a program has rounded it.
Minimize
  count: crates
Subject To
  load: 0.333333333333 crates >= 1
General
  crates
End
