"""The charges of the 2029 rate design, BPA's Public Rate Design Methodology (initial proposal).

It bills the Tier 1 products of `firm` whenever the power book has `tier1_2029`. The methodology
sets no rates and leaves many details to later rate cases, so nothing here foretells a real bill.
"""

from tailrace.rating.power.design2029 import products, true_ups
from tailrace.rating.service import AnyService

SERVICES: tuple[AnyService, ...] = (products.SERVICE, true_ups.SERVICE)
