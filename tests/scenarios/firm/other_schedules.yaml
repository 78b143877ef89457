defaults:
  month: 2024-01
  meters:
    ACME:
      - {value: 80}
      - {start: 2024-01-16 08:00, stop: 2024-01-16 09:00, value: 121.6}
---
- name: PF Melded bills energy and demand, with the discount
  arithmetic: >
    aHLH is 80,100 kW. melded.energy.hlh = 80,100 x 416 x 0.04394. melded.energy.llh = 80,000 x 328
    x 0.03079. melded.demand = 41,500 x 10.84. low_density_discount = -2% x (33,321,600 x 0.04394 +
    26,240,000 x 0.03079 + 449,860).
  contract: {services: {pf_melded: {ldd_percent: 2}}}
  expect:
    pf.melded.energy.hlh: 1464151.10
    pf.melded.energy.llh: 807929.60
    pf.melded.demand: 449860.00
    pf.low_density_discount: -54438.81

- name: New Resource bills energy, demand and the CRAC, all discounted
  arithmetic: >
    The CRAC is 1 mill/kWh. energy.hlh = 33,321,600 x 0.09621. energy.llh = 26,240,000 x 0.08306.
    demand = 41,500 x 10.84. crac = 59,561,600 x 0.001. low_density_discount = -2% x (33,321,600 x
    0.09621 + 26,240,000 x 0.08306 + 449,860 + 59,561.60).
  contract: {services: {new_resource: {ldd_percent: 2}}}
  notices:
    - {kind: power_risk_rate, start: 2023-10-01, stop: 2024-10-01, clause: crac, mills_per_kwh: 1}
  expect:
    nr.energy.hlh: 3205871.14
    nr.energy.llh: 2179494.40
    nr.demand: 449860.00
    nr.crac: 59561.60
    nr.low_density_discount: -117895.74

- name: A New Resource block under BP-12 has no demand
  arithmetic: >
    August 2012 has 432 HLH and 312 LLH. energy.hlh = 10,000 x 432 x 0.07819. energy.llh = 5,000 x
    312 x 0.06599.
  month: 2012-08
  contract: {services: {new_resource: {block_amw: {hlh: 10, llh: 5}}}}
  meters: {}
  expect: {nr.energy.hlh: 337780.80, nr.energy.llh: 102944.40}

- name: A large load behind the utility's meter is billed once
  arithmetic: >
    20 of the 100 MW are New Resource load. composite = 2,075,946. non_slice = -364,823.
    load_shaping.hlh = (80,000 x 416 - 37,356,917.15) x 0.04988. load_shaping.llh = (80,000 x 328 -
    22,981,380.29) x 0.03673. energy.hlh = 20,000 x 416 x 0.09621. energy.llh = 20,000 x 328 x
    0.08306.
  contract:
    services:
      load_following: {toca_percent: 1, excluded_meters: [MILL]}
      new_resource: {meter: MILL}
  meters: {ACME: 100, MILL: 20}
  expect:
    pf.composite: 2075946.00
    pf.non_slice: -364823.00
    pf.load_shaping.hlh: -203356.63
    pf.load_shaping.llh: 119689.10
    nr.energy.hlh: 800467.20
    nr.energy.llh: 544873.60

- name: Load that two schedules would both bill is a gap
  arithmetic: >
    New Resource names no meter of its own.
  contract: {services: {load_following: {toca_percent: 1}, new_resource: {}}}
  only: nr
  gaps: [billed as Priority Firm load too]
  expect: {}

- name: Industrial Firm bills the schedule, less the demand adjuster
  arithmetic: >
    The HLH average is 10,010 kW. Port Townsend's January adjuster is 1,019 kW. energy.hlh = 10,010
    x 416 x 0.05165. energy.llh = 10,000 x 328 x 0.03850. demand = (14,160 - 10,010 - 1,019) x
    10.84. crac = (10,010 x 416 + 10,000 x 328) x 0.001.
  contract: {services: {industrial_firm: {demand_adjuster: port_townsend}}}
  tags:
    - {mw: 10}
    - {start: 2024-01-16 08:00, stop: 2024-01-16 09:00, mw: 4.16}
  notices:
    - {kind: power_risk_rate, start: 2023-10-01, stop: 2024-10-01, clause: crac, mills_per_kwh: 1}
  expect:
    ip.energy.hlh: 215078.86
    ip.energy.llh: 126280.00
    ip.demand: 33940.04
    ip.crac: 7444.16

- name: A reduced Contract Demand shrinks the adjuster
  arithmetic: >
    10.5 MW is two thirds of 15.75. demand = (4,150 - 1,019 x 2 / 3) x 10.84.
  contract:
    services:
      industrial_firm:
        demand_adjuster: port_townsend
        contract_demand_mw: 10.5
  tags:
    - {mw: 10}
    - {start: 2024-01-16 08:00, stop: 2024-01-16 09:00, mw: 4.16}
  only: ip.demand
  expect: {ip.demand: 37622.03}

- name: The Energy Entitlement is billed whatever is scheduled
  arithmetic: >
    It is 12 aMW. energy.hlh = 12,000 x 416 x 0.05165. energy.llh = 12,000 x 328 x 0.03850.
  contract: {services: {industrial_firm: {entitlement_amw: 12}}}
  tags:
    - {mw: 10}
    - {start: 2024-01-16 08:00, stop: 2024-01-16 09:00, mw: 4.16}
  only: ip.energy
  expect: {ip.energy.hlh: 257836.80, ip.energy.llh: 151536.00}

- name: Optional reserves are credited at their price
  arithmetic: >
    The price is under the cap. reserves = -2,000 x 4.
  contract: {services: {industrial_firm: {reserves_kw: 2000, reserves_usd_per_kw: 4}}}
  expect: {ip.reserves: -8000.00}

- name: Optional reserves are paid no more than the cap
  arithmetic: >
    BP-24's is $5.92/kW. reserves = -2,000 x 5.92.
  contract: {services: {industrial_firm: {reserves_kw: 2000, reserves_usd_per_kw: 9}}}
  notes: [cap of $5.92]
  expect: {ip.reserves: -11840.00}

- name: PF Exchange bills the Residential Load, and credits BPA's purchase
  arithmetic: >
    Avista's January load is 459,293,631 kWh. exchange.base = 459,293,631 x 0.05383.
    exchange.surcharge = 459,293,631 x 0.01287. exchange.purchase = -459,293,631 x 0.07.
  contract: {services: {pf_exchange: {utility: avista, average_system_cost_mills_per_kwh: 70}}}
  expect:
    pf.exchange.base: 24723776.16
    pf.exchange.surcharge: 5911109.03
    pf.exchange.purchase: -32150554.17

- name: The published PF Exchange rate rules where its parts do not add up
  arithmetic: >
    Idaho Power's BP-12 rate is 45.4565 mills/kWh. exchange.base = 643,991,135 x 0.04306.
    exchange.surcharge = 643,991,135 x (0.0454565 - 0.04306).
  month: 2012-08
  contract: {services: {pf_exchange: {utility: idaho_power}}}
  meters: {}
  expect: {pf.exchange.base: 27730258.27, pf.exchange.surcharge: 1543324.76}

- name: A revised surcharge takes effect on its day
  arithmetic: >
    10 days are at 0.48 mills/kWh and 21 at 1. exchange.surcharge = 10,000,000 x 0.00048 +
    21,000,000 x 0.001.
  contract: {services: {pf_exchange: {utility: snohomish, residential_kwh: 31000000}}}
  notices:
    - {kind: exchange_surcharge, account: acme, start: 2024-01-11, mills_per_kwh: 1}
  only: pf.exchange.surcharge
  expect: {pf.exchange.surcharge: 25800.00}

- name: Under BP-12 an unlisted utility's surcharge takes the whole benefit
  arithmetic: >
    Its cost is 50 mills/kWh. exchange.base = 1,000,000 x 0.04303. exchange.surcharge = 1,000,000 x
    (0.05 - 0.04303). exchange.purchase = -1,000,000 x 0.05.
  month: 2012-08
  contract:
    services:
      pf_exchange:
        utility: unlisted_consumer_owned
        residential_kwh: 1000000
        average_system_cost_mills_per_kwh: 50
  meters: {}
  expect:
    pf.exchange.base: 43030.00
    pf.exchange.surcharge: 6970.00
    pf.exchange.purchase: -50000.00

- name: A utility that the book does not list is a gap
  arithmetic: >
    The gap gives the names.
  contract: {services: {pf_exchange: {utility: avsita}}}
  gaps: [the book lists avista]
  expect: {}
