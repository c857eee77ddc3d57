\ A dairy's week, in tonnes of each product. Both aims are measured against the milk that is used.
Maximize
  margin: (1900 cheese + 1500 butter + 160 yogurt + 900 powder - 4000)
        / (10 cheese + 20 butter + yogurt + 8 powder)
Minimize
  water: (45 cheese + 20 butter + 6 yogurt + 12 powder + 50)
       / (10 cheese + 20 butter + yogurt + 8 powder)
Prefer Maximize
  shifts: 3 cheese + butter + 0.5 yogurt + powder
Subject To
  milk: 400 <= 10 cheese + 20 butter + yogurt + 8 powder <= 600
  cold_store: 2 cheese + butter + yogurt <= 110
Bounds
  butter <= 10
  powder <= 30
  yogurt >= 20
End
