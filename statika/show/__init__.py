"""Showing results: worked steps, drawings, and the words of both languages."""
