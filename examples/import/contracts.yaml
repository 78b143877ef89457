- account: river-pud
  role: load
  meters: {RIVER-1: 1}
  tag_point: RIVER.LOAD
  services:
    imbalance: {index: MIDC}
    regulation: {}
