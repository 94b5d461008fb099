"""Input that is legal, but surely not what was meant."""
