book: BP-12
business: power
title: Power rate schedules and general rate schedule provisions, FY 2012-2013
standing: final
first_month: 2011-10
last_month: 2013-09
