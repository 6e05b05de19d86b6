"""1-Visit and 2-Visits, as in Sections 3 and 4 of the paper."""
