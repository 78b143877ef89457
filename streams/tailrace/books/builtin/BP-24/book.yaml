book: BP-24
business: power
title: Power rate schedules and general rate schedule provisions, FY 2024-2025
standing: final
first_month: 2023-10
last_month: 2025-09
