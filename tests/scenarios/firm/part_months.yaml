defaults:
  month: 2024-01
  meters:
    ACME:
      - {value: 80}
      - {start: 2024-01-16 08:00, stop: 2024-01-16 09:00, value: 121.6}
---
- name: PF Melded keeps one peak and one average when its terms change
  arithmetic: >
    aHLH is 80,100 kW. The two stretches share melded.demand = 41,500 x 10.84.
  contracts:
    - {services: {pf_melded: {}}}
    - {from: 2024-01-16, services: {pf_melded: {ldd_percent: 2}}}
  only: pf.melded.demand
  expect: {pf.melded.demand: 449860.00}

- name: New Resource demand leaves out the days before the service began
  arithmetic: >
    January 16 to 31 has 224 HLH. demand = (41,600 - 41,600 / 224) x 10.84 x 16 / 31.
  contracts:
    - {services: {}}
    - {from: 2024-01-16, services: {new_resource: {}}}
  only: nr.demand
  expect: {nr.demand: 231706.25}

- name: Industrial Firm keeps one peak and one average when its terms change
  arithmetic: >
    The two stretches share demand = (14,160 - 10,010) x 10.84.
  contracts:
    - {services: {industrial_firm: {}}}
    - {from: 2024-01-16, services: {industrial_firm: {reserves_kw: 100, reserves_usd_per_kw: 4}}}
  tags:
    - {mw: 10}
    - {start: 2024-01-16 08:00, stop: 2024-01-16 09:00, mw: 4.16}
  only: ip.demand
  expect: {ip.demand: 44986.00}

- name: Days that are not tagged yet do not make a flat industrial load look peaked
  arithmetic: >
    The meter has reached January 8: 80 HLH and 88 LLH, all at 10 MW, so there is no demand.
    energy.hlh = 10,000 x 80 x 0.05165. energy.llh = 10,000 x 88 x 0.03850.
  contract: {services: {industrial_firm: {}}}
  meters: {ACME: [{stop: 2024-01-08, value: 10}]}
  tags: [{stop: 2024-01-09, mw: 10}]
  gaps: [ACME has no readings]
  expect: {ip.energy.hlh: 41320.00, ip.energy.llh: 33880.00}

- name: The customer refund grows with the charges that it offsets
  arithmetic: >
    Seven days are known. customer_refund = -430,711 x 168 / 744.
  month: 2012-08
  contract: {services: {customer_refund: {customer_id: 10370}}}
  meters: {ACME: [{stop: 2012-08-08, value: 10}]}
  gaps: [ACME has no readings]
  expect: {pf.customer_refund: -97257.32}

- name: March has an hour less of light load
  arithmetic: >
    March 2024 has 416 HLH and 327 LLH, and Tier 1 load is 77 MW. load_shaping.hlh = (77,000 x 416 -
    34,499,191.13) x 0.03507. load_shaping.llh = (77,000 x 327 - 22,164,217.78) x 0.03584.
    tier2.short_term = 3,000 x 743 x 0.06383.
  month: 2024-03
  contract: {services: {load_following: {toca_percent: 1, tier2_short_term_amw: 3}}}
  meters: {ACME: 80}
  expect:
    pf.composite: 2075946.00
    pf.non_slice: -364823.00
    pf.load_shaping.hlh: -86524.39
    pf.load_shaping.llh: 108049.79
    pf.tier2.short_term: 142277.07
