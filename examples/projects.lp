\ A regional fund chooses energy projects. Money is in millions, emissions in kilotonnes a year,
\ and energy in gigawatt hours a year. Solar parks and wind farms can be built more than once.

Maximize
  \ Income over the projects' life, for each million spent. The fund's office costs 5.
  payback: (31 solar + 58 wind + 118 hydro + 50 biogas + 41 heat_pumps + 92 gas_peaker + 19 battery)
         / (20 solar + 42 wind + 95 hydro + 30 biogas + 36 heat_pumps + 48 gas_peaker + 18 battery + 5)
  jobs: 14 solar + 22 wind + 60 hydro + 45 biogas + 85 heat_pumps + 30 gas_peaker + 6 battery
Minimize
  \ Emissions for each unit of energy.
  intensity: (1.2 solar + 1.1 wind + 4 hydro + 9.5 biogas + 3 heat_pumps + 61 gas_peaker + 0.4 battery)
           / (30 solar + 95 wind + 170 hydro + 42 biogas + 55 heat_pumps + 130 gas_peaker)

Prefer Maximize
  \ The share of the spending that goes to local firms.
  local_share: (8 solar + 10 wind + 48 hydro + 21 biogas + 27 heat_pumps + 9 gas_peaker + 2 battery)
             / (20 solar + 42 wind + 95 hydro + 30 biogas + 36 heat_pumps + 48 gas_peaker + 18 battery)

Subject To
  budget: 20 solar + 42 wind + 95 hydro + 30 biogas + 36 heat_pumps + 48 gas_peaker + 18 battery <= 200
  demand: 30 solar + 95 wind + 170 hydro + 42 biogas + 55 heat_pumps + 130 gas_peaker >= 330
  \ Every third solar park or wind farm needs something that supplies in a dark calm.
  backup: solar + wind - 3 hydro - 3 gas_peaker - 3 battery <= 0
  \ At most 70 % of the energy may depend on the weather.
  weather: (30 solar + 95 wind)
         / (30 solar + 95 wind + 170 hydro + 42 biogas + 55 heat_pumps + 130 gas_peaker) <= 0.7

Bounds
  solar <= 4
  wind <= 3
General
  solar wind
Binary
  hydro biogas heat_pumps gas_peaker battery
End
