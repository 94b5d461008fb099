"""The steps of a worked solution, each written from the solver's own data."""
