# EVERY FIGURE HERE IS INVENTED, to show the form. Take yours from BPA's rate schedules.
book: Invented-power
extends: BP-24
first_month: 2026-10
last_month: 2027-09
standing: illustrative
caveat: These rates are invented, and are not BPA's.

pf_customer:
  reference: PF 2.1.1
  composite_usd_per_point: 2200000
  non_slice_usd_per_point: -380000

pf_demand:
  reference: PF 2.1.2
  usd_per_kw:
    october: 11.40
    november: 9.60
    december: 14.70
    january: 11.90
    february: 12.00
    march: 8.40
    april: 4.90
    may: 4.30
    june: 4.30
    july: 13.30
    august: 17.10
    september: 14.00

pf_load_shaping:
  reference: PF 2.1.3
  mills_per_kwh:
    october: {hlh: 52, llh: 36}
    november: {hlh: 44, llh: 35}
    december: {hlh: 68, llh: 58}
    january: {hlh: 55, llh: 40}
    february: {hlh: 55, llh: 46}
    march: {hlh: 39, llh: 39}
    april: {hlh: 22, llh: 24}
    may: {hlh: 20, llh: 18}
    june: {hlh: 20, llh: 11}
    july: {hlh: 61, llh: 41}
    august: {hlh: 79, llh: 54}
    september: {hlh: 65, llh: 49}

system_capability:
  kwh:
    october: {hlh: 2550000000, llh: 1670000000}
    november: {hlh: 3260000000, llh: 2120000000}
    december: {hlh: 3520000000, llh: 2290000000}
    january: {hlh: 3740000000, llh: 2300000000}
    february: {hlh: 3190000000, llh: 1830000000}
    march: {hlh: 3450000000, llh: 2220000000}
    april: {hlh: 2720000000, llh: 1750000000}
    may: {hlh: 3370000000, llh: 2180000000}
    june: {hlh: 3560000000, llh: 2110000000}
    july: {hlh: 3070000000, llh: 1850000000}
    august: {hlh: 3020000000, llh: 1740000000}
    september: {hlh: 2610000000, llh: 1760000000}

tier2_short_term:
  reference: PF 2.2.2
  mills_per_kwh: {2027: 65}

low_density_discount:
  retail_at_least_mills_per_kwh: 46
