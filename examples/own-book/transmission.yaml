# EVERY FIGURE HERE IS INVENTED, to show the form. Take yours from BPA's rate schedules.
book: Invented-transmission
extends: BP-22
first_month: 2026-10
last_month: 2027-09
standing: illustrative
caveat: These rates are invented, and are not BPA's.

regulation:
  reference: ACS II.C
  mills_per_kwh: 0.6
