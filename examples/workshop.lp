Maximize
  margin: (70 tables + 30 chairs) / (40 tables + 12 chairs + 100)
Minimize
  waste: 5 tables + 3 chairs
Subject To
  hours: 6 tables + 3 chairs <= 24
  orders: 2 tables + chairs >= 6
General
  tables chairs
End
