"""The solvers. `registry` picks one for an instance, and `driver` runs and checks it."""
