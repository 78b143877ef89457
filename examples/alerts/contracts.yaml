# Three synthetic days. A cold morning becomes a Persistent Deviation on January 11; on the 12th
# the scheduler follows the advice in time; and that evening the meter sends a spike.
- account: river-pud
  role: load
  meters: {RIVER: 1}
  tag_point: RIVER.LOAD
  services:
    imbalance: {index: MIDC}
  alerts:
    plausible_max_mw: 250
    disabled: [band1_balance]
