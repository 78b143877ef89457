defaults:
  month: 2022-01
---
- name: Formula Power is a twelfth of the path's annual charges
  arithmetic: >
    100 x 1.15 x 0.0814 + 0.85 + 2 x 0.94 + 4.64 + 10 x 0.8 + 8.75 + 2.39 = 35.871; x 12,000 kW / 12
  contract:
    meters: {}
    services:
      formula_power:
        adjusted: annual
        transmission_demand_kw: 12000
        main_grid_airline_miles: 100
        main_grid_interconnection_terminals: 1
        main_grid_terminals: 2
        main_grid_miscellaneous: true
        secondary_circuit_miles: 10
        secondary_transformations: 1
        secondary_interconnection_terminals: 1
  expect: {formula_power.annual: 35871}

- name: Reactive supply raises each charge, which is then rounded
  arithmetic: >
    1 + 0.1/1.712 = 1.058411. 0.0728 becomes 0.0771, and 3.03 becomes 3.21.
    115 x 0.0771 + 3.21 = 12.0765; x 12,000 kW / 12
  contract:
    services:
      formula_power: {adjusted: triennial, transmission_demand_kw: 12000, main_grid_airline_miles: 100, secondary_intermediate_terminals: 1}
  notices: [{kind: reactive_rate, usd_per_kw_month: 0.1}]
  expect: {formula_power.triennial: 12076.50}

- name: The three-year schedule changes with fiscal year 2023, and the month's peak can set the bill
  arithmetic: 24,000 kW scheduled x 4.63 / 12
  month: 2022-10
  contract: {services: {formula_power: {adjusted: triennial, transmission_demand_kw: 12000, main_grid_miscellaneous: true}}}
  tags: [{stop: 2022-10-01 01:00, mw: 24}]
  expect: {formula_power.triennial: 9260}

- name: The ratchet reaches back eleven months and no further
  arithmetic: November 2021's 18,000 kW, not October's 30,000; x 4.64 / 12
  month: 2022-10
  contract: {services: {formula_power: {adjusted: annual, transmission_demand_kw: 12000, main_grid_miscellaneous: true, reservations: [FPT]}}}
  tags:
    - {reservation: FPT, start: 2021-10-31 23:00, stop: 2021-11-01 00:00, mw: 30}
    - {reservation: FPT, start: 2021-11-01 00:00, stop: 2021-11-01 01:00, mw: 18}
  expect: {formula_power.annual: 6960}

- name: A cut in Transmission Demand lowers the ratchet as much
  arithmetic: 18,000 - (12,000 - 9,000) = 15,000 kW x 4.64 / 12
  contracts:
    - {services: {formula_power: {adjusted: annual, transmission_demand_kw: 12000, main_grid_miscellaneous: true}}}
    - {from: 2022-01-01, services: {formula_power: {adjusted: annual, transmission_demand_kw: 9000, main_grid_miscellaneous: true}}}
  tags: [{start: 2021-11-01 00:00, stop: 2021-11-01 01:00, mw: 18}]
  expect: {formula_power.annual: 5800}

- name: The month's peak holds on both sides of a change of terms
  arithmetic: 24,000 kW x 4.64 / 12, as 384/744 (4,789.68) and 360/744 (4,490.32)
  contracts:
    - {services: {formula_power: {adjusted: annual, transmission_demand_kw: 12000, main_grid_miscellaneous: true}}}
    - {from: 2022-01-17, services: {formula_power: {adjusted: annual, transmission_demand_kw: 13000, main_grid_miscellaneous: true}}}
  tags: [{stop: 2022-01-01 01:00, mw: 24}]
  expect: {formula_power.annual: 9280}

- name: A charge that the book lacks is left out and named
  arithmetic: 12,000 kW x 4.64 / 12
  contract: {services: {formula_power: {adjusted: annual, transmission_demand_kw: 12000, main_grid_miscellaneous: true, secondary_intermediate_terminals: 1}}}
  expect: {formula_power.annual: 4640}
  gaps: [no Secondary System Intermediate Terminal charge]

- name: Facilities are priced by demand, by sole use, or at their owner's rate
  arithmetic: 120,000 / 12 / 50,000 x 10,000 kW = 2,000; 60,000 / 12 = 5,000; 6 / 12 x 1,000 kW = 500
  contract:
    services:
      use_of_facilities:
        facilities:
          line: {annual_cost_usd: 120000, total_demand_kw: 50000, transmission_demand_kw: 10000}
          bay: {annual_cost_usd: 60000, use_percent: 100}
          leased: {usd_per_kw_year: 6, transmission_demand_kw: 1000, fixed_billing_factor: true}
  tags: [{mw: 4}]
  expect: {use_of_facilities: 7500}
  notes: [over the total demand in the agreement]

- name: Measured demand ratchets, from stated peaks where the readings are not at hand
  arithmetic: 15,000 kW of July beats 11,000 now; x 120,000 / 12 / 50,000
  contract:
    from: 2022-01-01
    services:
      use_of_facilities:
        facilities:
          line: {annual_cost_usd: 120000, total_demand_kw: 50000, transmission_demand_kw: 10000, meter: ACME, earlier_peaks_kw: {2021-07: 15000, 2021-01: 99000}}
  meters: {ACME: 11}
  expect: {use_of_facilities: 3000}

- name: A ratchet month without readings is a gap
  arithmetic: 11,000 kW x 120,000 / 12 / 50,000
  contract:
    from: 2021-12-01
    services:
      use_of_facilities:
        facilities:
          line: {annual_cost_usd: 120000, total_demand_kw: 50000, transmission_demand_kw: 10000, meter: ACME}
  meters: {ACME: 11}
  expect: {use_of_facilities: 2200}
  gaps: [the ratchet lacks readings of 2021-12]

- name: Without a total, three users at hand share a facility to the cent
  arithmetic: 1,200 / 12 / 3 = 33.333; the spare cent goes to the first
  contracts:
    - {services: {use_of_facilities: {facilities: {line: {annual_cost_usd: 1200, transmission_demand_kw: 5}}}}}
    - {account: b, services: {use_of_facilities: {facilities: {line: {annual_cost_usd: 1200, transmission_demand_kw: 5}}}}}
    - {account: c, services: {use_of_facilities: {facilities: {line: {annual_cost_usd: 1200, transmission_demand_kw: 5}}}}}
  expect: {use_of_facilities: 33.34}
  notes: [among the 3 accounts at hand]

- name: Townsend-Garrison nets non-firm revenue and the Exchange Credit
  arithmetic: (12,000,000 / 12 - 40,000) x (700,000 - 1.5 x 100,000) / 1,920,000
  contract: {services: {townsend_garrison: {capacity_requirement_kw: 700000, exchange_kw: 100000, investment_ratio: 1.5}}}
  notices: [{kind: townsend_garrison_costs, annual_cost_usd: 12000000, non_firm_revenue_usd: 40000, total_capacity_kw: 1920000}]
  expect: {townsend_garrison: 275000}
  notes: [posted total]

- name: Without the total, Townsend-Garrison is shared by the parties at hand and BPA
  arithmetic: 100 / 3 each for acme, b and BPA; the two parties' 66.67 is 33.34 + 33.33
  contracts:
    - {services: {townsend_garrison: {capacity_requirement_kw: 10}}}
    - {account: b, services: {townsend_garrison: {capacity_requirement_kw: 10}}}
  notices: [{kind: townsend_garrison_costs, annual_cost_usd: 1200, non_firm_revenue_usd: 0, bpa_capacity_kw: 10}]
  expect: {townsend_garrison: 33.34}
  notes: [2 accounts at hand]

- name: Townsend-Garrison waits for its costs
  arithmetic: nothing is posted
  contract: {services: {townsend_garrison: {capacity_requirement_kw: 10}}}
  expect: {}
  gaps: [townsend_garrison_costs]

- name: An advance is paid when due, and settled against the actual cost
  arithmetic: January's 40,000; 93,000 actual - 100,000 advanced
  contract:
    services:
      advance_funding:
        projects:
          tap:
            payments: [{date: 2021-12-31, usd: 60000}, {date: 2022-01-01, usd: 40000}]
            actual_cost: {date: 2022-01-31, usd: 93000}
  expect: {advance_funding.payment: 40000, advance_funding.true_up: -7000}

- name: A credit pays for transmission service and no more
  arithmetic: 10,000 kW x $2.080 = 20,800 of the 25,000; scheduling is still paid
  contract:
    services:
      network: {system_load: ACME}
      advance_funding:
        projects:
          upgrade: {payments: [{date: 2021-06-01, usd: 90000}], credits: [{date: 2022-01-31, usd: 25000}]}
  meters: {ACME: 10}
  expect: {network: 20800, scheduling: 3710, advance_funding.credit: -20800}
  notes: ["$4,200.00 of the credit for upgrade is left"]

- name: Agreed amounts are monthly, or due once
  arithmetic: 1,250 - 300; February's is not due
  contract:
    services:
      transmission_agreed:
        amounts:
          - {description: Maintenance, usd: 1250}
          - {description: Refund, usd: -300, date: 2022-01-20}
          - {description: Study, usd: 5000, date: 2022-02-01}
  expect: {transmission_agreed: 950}
