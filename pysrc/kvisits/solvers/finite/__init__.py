"""k-Visits for three or more visits, and Var-k-Visits."""
