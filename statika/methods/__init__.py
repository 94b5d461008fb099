"""The procedures of the handbook: the Mohr integral, the force method and what builds on them."""
