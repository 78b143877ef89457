# From the 17th, 360 of January's 744 hours are left.
defaults:
  month: 2022-01
  notices: [{kind: reservation, account: acme, id: LT, service: long_term, receipt_mw: {MARKET: 100}, delivery_mw: {ACME: 100}}]
---
- name: The greater end is the whole month's, though the terms change
  arithmetic: receipt A is over by 10 MW on the 1st, delivery X by 8 on the 20th. 10,000 > 8,000 kWh
  contracts:
    - {meters: {}, services: {point_to_point: {}}}
    - {from: 2022-01-17, meters: {}, services: {point_to_point: {points: {PLANT: A}}}}
  notices: [{kind: reservation, account: acme, id: LT, service: long_term, receipt_mw: {A: 50, B: 50}, delivery_mw: {X: 40, Y: 60}}]
  tags:
    - {reservation: LT, source: A, sink: Y, stop: 2022-01-01 01:00, mw: 60}
    - {reservation: LT, source: B, sink: X, start: 2022-01-20, stop: 2022-01-20 01:00, mw: 48}
  only: unauthorized
  expect: {unauthorized_increase: 10000}

- name: Waived days on both sides of a change cost the month, once
  arithmetic: the 4th and the 20th are in two weeks; 8,000 kW x (5 x $0.081 + 26 x $0.058)
  contracts:
    - {meters: {}, services: {point_to_point: {}}}
    - {from: 2022-01-17, meters: {}, services: {point_to_point: {points: {PLANT: MARKET}}}}
  notices: [{kind: reservation, account: acme, id: LT, service: long_term, receipt_mw: {MARKET: 100}, delivery_mw: {ACME: 100}}, {kind: transmission_waiver, account: acme, charge: unauthorized_increase}]
  tags: [{reservation: LT, start: 2022-01-04 10:00, stop: 2022-01-04 11:00, mw: 105}, {reservation: LT, start: 2022-01-20 10:00, stop: 2022-01-20 11:00, mw: 108}]
  only: ptp.waived
  expect: {ptp.waived_increase: 15304}

- name: Leaving network service does not make its earlier tags an increase
  arithmetic: 101 MW is network service until the 17th, and then 1 MW over for 2 h x $1 a kWh
  contracts:
    - {services: {point_to_point: {}, network: {system_load: ACME}}}
    - {from: 2022-01-17, services: {point_to_point: {}}}
  meters: {ACME: 1}
  tags: [{stop: 2022-01-17 02:00, mw: 101}]
  only: unauthorized
  expect: {unauthorized_increase: 2000}

- name: Losses follow the services of their own hour
  arithmetic: network service ends on the 17th; 384 h x 50,000 kW x 2% x 2.63 mills
  contracts:
    - services:
        network: {system_load: ACME}
        loss_returns: {election: slice_output, loss_factor_percent: {network: 2}}
    - from: 2022-01-17
      services:
        point_to_point: {count_unassigned_tags: false}
        loss_returns: {election: slice_output, loss_factor_percent: {network: 2}}
  meters: {ACME: 1}
  tags: [{mw: 50}]
  only: loss
  expect: {loss_returns.capacity: 1009.92}

- name: A return made from the earlier tag point still counts
  arithmetic: 2 MWh is due and returned on the 11th; 100,000 kWh x 2% x 2.63 mills
  contracts:
    - {meters: {}, services: {point_to_point: {}, loss_returns: {election: in_kind, loss_factor_percent: {network: 2}, index: MIDC}}}
    - {from: 2022-01-17, tag_point: NEW, meters: {}, services: {point_to_point: {}, loss_returns: {election: in_kind, loss_factor_percent: {network: 2}, index: MIDC}}}
  prices: {MIDC: 40}
  tags: [{reservation: LT, start: 2022-01-04 10:00, stop: 2022-01-04 11:00, mw: 100}, {source: ACME, sink: BPA, purpose: loss_return, start: 2022-01-11 10:00, stop: 2022-01-11 11:00, mw: 2}]
  only: loss
  expect: {loss_returns.capacity: 5.26}

- name: The short-distance discount follows the load to its new tag point
  arithmetic: 10,000 kW in every HLH x $2.080 x 0.4
  contracts:
    - {services: {network: {system_load: ACME, short_distance: [{name: dam, designated_kw: 10000, source: DAM}]}}}
    - {from: 2022-01-17, tag_point: NEW, services: {network: {system_load: ACME, short_distance: [{name: dam, designated_kw: 10000, source: DAM}]}}}
  meters: {ACME: 50}
  notices: []
  tags: [{source: DAM, stop: 2022-01-17, mw: 10}, {source: DAM, sink: NEW, start: 2022-01-17, mw: 10}]
  only: network.
  expect: {network.short_distance_discount: -8320}

- name: A system peak before the account had meters does not erase its network bill
  arithmetic: 360 of 744 h x 80,000 kW x $2.080 = 80,516.129; x $0.371 = 14,361.290
  contracts:
    - {meters: {}, services: {point_to_point: {}}}
    - {from: 2022-01-17, services: {network: {system_load: SYSTEM}}}
  meters:
    ACME: [{start: 2022-01-17, value: 80}]
    SYSTEM: [{value: 7000}, {start: 2022-01-04 07:00, stop: 2022-01-04 08:00, value: 9000}]
  notices: []
  expect: {network: 80516.13, scheduling: 14361.29}
  notes: [the hours in which the account is metered]

- name: A user who joins a facility lightens the others' share
  arithmetic: 744 and 360 h of equal demand share 13,248 / 12 = 1,104, as 744 and 360
  contracts:
    - {services: {use_of_facilities: {facilities: {line: {annual_cost_usd: 13248, transmission_demand_kw: 5}}}}}
    - {account: b, from: 2022-01-17, services: {use_of_facilities: {facilities: {line: {annual_cost_usd: 13248, transmission_demand_kw: 5}}}}}
  notices: []
  expect: {use_of_facilities: 744}

- name: A facility's only user pays for its own part of the month
  arithmetic: 8,928 / 12 x 360/744
  contract: {from: 2022-01-17, services: {use_of_facilities: {facilities: {line: {annual_cost_usd: 8928, transmission_demand_kw: 5}}}}}
  notices: []
  expect: {use_of_facilities: 360}

- name: A party that joins Townsend-Garrison counts for its part of the month
  arithmetic: acme, b and BPA hold 10 kW for 744, 360 and 744 h; 22,176 / 12 = 1,848, of which 744
  contracts:
    - {services: {townsend_garrison: {capacity_requirement_kw: 10}}}
    - {account: b, from: 2022-01-17, services: {townsend_garrison: {capacity_requirement_kw: 10}}}
  notices: [{kind: townsend_garrison_costs, annual_cost_usd: 22176, non_firm_revenue_usd: 0, bpa_capacity_kw: 10}]
  expect: {townsend_garrison: 744}
