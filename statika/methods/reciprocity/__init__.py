"""The reciprocal theorems."""
