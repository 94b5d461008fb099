"""The force method: what it has under any section law, and its linear-elastic form."""
