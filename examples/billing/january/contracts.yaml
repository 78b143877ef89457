# A made-up load, scheduled at 100 MW. Its January has a one-hour and a ten-hour gap.
- account: river-pud
  role: load
  meters: {river-pud: 1}
  tag_point: river-pud
  services:
    imbalance: {index: INDEX}
    regulation: {}
