\ Which plants to run, and how many thousand tonnes each sends to each market.
\ Costs are in thousands of euros, and emissions in tonnes of CO2.
Minimize
  cost_per_tonne: (900 coal + 1300 gas + 2400 hydro
     + 52 coal_north + 58 coal_city + 66 coal_port
     + 69 gas_north + 61 gas_city + 64 gas_port
     + 63 hydro_north + 74 hydro_city + 85 hydro_port) / shipped
  kg_per_tonne: (2000 coal + 900 gas + 300 hydro
     + 820 coal_north + 840 coal_city + 865 coal_port
     + 510 gas_north + 480 gas_city + 490 gas_port
     + 120 hydro_north + 160 hydro_city + 205 hydro_port) / shipped
Subject To
  total: coal_north + coal_city + coal_port + gas_north + gas_city + gas_port
     + hydro_north + hydro_city + hydro_port - shipped = 0
  \ Each market takes at least its contracts, and at most its demand.
  north: 20 <= coal_north + gas_north + hydro_north <= 35
  city: 40 <= coal_city + gas_city + hydro_city <= 60
  port: 15 <= coal_port + gas_port + hydro_port <= 45
  \ A plant ships only if it runs.
  coal_size: coal_north + coal_city + coal_port - 120 coal <= 0
  gas_size: gas_north + gas_city + gas_port - 90 gas <= 0
  hydro_size: hydro_north + hydro_city + hydro_port - 55 hydro <= 0
Binary
  coal gas hydro
End
