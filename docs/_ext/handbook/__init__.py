"""The machinery of the handbook: one source a page, two editions, and numbers that stay true."""
