# Synthetic files for November 2022, whose 6th has 25 hours.
imports:
  - file: load.csv
  - {file: index.csv, series: MIDC, time_zone: Pacific, hour_25: last}
  - {file: tags.csv, time_zone: Pacific, hour_25: last}
