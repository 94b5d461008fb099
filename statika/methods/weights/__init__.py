"""Deflections as the moments of a fictitious beam: elastic weights and Mohr's analogy."""
