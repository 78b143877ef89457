regulation:
  reference: ACS II.C, III.A
  mills_per_kwh: 0.538

imbalance:
  reference: ACS II.D
  generation_reference: ACS III.B
  band1_limit: {percent: 1.5, mw: 2}
  band2_limit: {percent: 7.5, mw: 10}
  band2: {charge_percent: 110, credit_percent: 90}
  band3: {charge_percent: 125, credit_percent: 75}
  band3_exempt: [wind, solar]

persistent_deviation:
  reference: GRSP II.M
  tiers:
    - {percent: 15, mw: 20, hours: 4}  # II.M says four hours; definition 48 says three.
    - {percent: 7.5, mw: 10, hours: 6}
    - {percent: 1.5, mw: 5, hours: 12}
    - {percent: 1.5, mw: 2, hours: 24}
  percent_of: hourly_schedule
  resources: [dispatchable]
  charge_percent: 125
  floor_usd_per_mwh: 100
