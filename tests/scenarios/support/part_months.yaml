# January 16 to 31, 2024 has 224 HLH and 160 LLH. 1 MW of New Resource energy for those days is
# 224 x 96.21 + 160 x 83.06 = 34,840.64.
defaults:
  month: 2024-01
  meters: {ACME: 1}
---
- name: A surcharge that starts with the purchase is on all of it
  arithmetic: 10% of 34,840.64.
  only: conservation
  contract: {from: 2024-01-16, services: {new_resource: {}, conservation_surcharge: {percent: 10}}}
  expect: {conservation_surcharge: 3484.06}

- name: A surcharge that starts after the purchase is on its share of the hours
  arithmetic: 10% of (416 x 96.21 + 328 x 83.06) x 16 / 31.
  only: conservation
  contracts:
    - {services: {new_resource: {}}}
    - {from: 2024-01-16, services: {new_resource: {}, conservation_surcharge: {percent: 10}}}
  expect: {conservation_surcharge: 3471.85}

- name: A flexible rate that starts with the purchase takes all of it back
  arithmetic: 34,840.64 back, and 384 MWh x 30 instead.
  only: flexible
  contract: {from: 2024-01-16, services: {new_resource: {}, flexible_rate: {
    schedule: nr, replaces: [nr.energy.hlh, nr.energy.llh], energy: {amounts: {amw: 1}, mills_per_kwh: 30}}}}
  expect: {flexible.offset: -34840.64, flexible.energy.hlh: 6720, flexible.energy.llh: 4800}

- name: A payment shape that starts with a new TOCA replaces only that TOCA's charge
  arithmetic: (900,000 - 0.5 x 2,075,946) x 16 / 31.
  only: payment_shape
  contracts:
    - {services: {load_following: {toca_percent: 2}}}
    - {from: 2024-01-16, services: {load_following: {toca_percent: 0.5}, payment_shape: {composite_usd: 900000}}}
  expect: {payment_shape.composite: -71211.87}

- name: A change of Block does not shrink an Unauthorized Increase
  arithmetic: 1 MW over in each part. 1,000 kW x 13.55 once, and 20 MWh x 150, under the cap.
  only: power_uai
  prices: {LAP: 40}
  meters: {ACME: [{value: 30}, {start: 2024-01-10 06:00, stop: 2024-01-10 22:00, value: 31},
    {start: 2024-01-16, value: 40}, {start: 2024-01-21, stop: 2024-01-21 04:00, value: 41}]}
  contracts:
    - {services: {block: {toca_percent: 0.5, block_amw: 30}, power_unauthorized_increase: {index: LAP, entitlement: {}}}}
    - {from: 2024-01-16, services: {block: {toca_percent: 0.5, block_amw: 40}, power_unauthorized_increase: {index: LAP, entitlement: {}}}}
  expect: {power_uai.demand: 13550, power_uai.energy: 3000}

- name: Unanticipated load and transfer delivery keep the month's peak when their terms change
  arithmetic: >
    (20,000 - 4,170,000 / 416) kW x 10.84, in two lines of 15 and 16 days. 20,000 kW x 1.12. The
    energy is 4,170 x 96.21 and 3,280 x 83.06, and the new cost 310 x 16 / 31.
  meters: {ACME: [{value: 10}, {start: 2024-01-10 08:00, stop: 2024-01-10 09:00, value: 20}]}
  contracts:
    - {services: {unanticipated_load: {schedule: nr}, transfer_service: {delivery: {}}}}
    - {from: 2024-01-16, services: {unanticipated_load: {schedule: nr, market_mills_per_kwh: 40},
       transfer_service: {delivery: {}, direct_assignment_usd: 310}}}
  expect: {uls.demand: 108139.43, uls.energy.hlh: 401195.70, uls.energy.llh: 272436.80,
    transfer.delivery: 22400, transfer.direct_assignment: 160}

- name: A point that records only its peak keeps the month's when the terms change
  arithmetic: 3,000 kW x 0.79 x 1.119.
  month: 2012-01
  only: transfer.delivery
  meters: {ACME: 50, OLD: [{value: 1}, {start: 2012-01-20 03:00, stop: 2012-01-20 04:00, value: 3}]}
  contracts:
    - {services: {transfer_service: {delivery: {peak_only_meters: {OLD: 1}}}}}
    - {from: 2012-01-16, services: {transfer_service: {delivery: {peak_only_meters: {OLD: 1}}, direct_assignment_usd: 310}}}
  expect: {transfer.delivery: 2652.03}
