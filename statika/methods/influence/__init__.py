"""Influence lines, and the worst positions of loads on them."""
