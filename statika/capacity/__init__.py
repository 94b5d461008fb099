"""What a member can carry: strength hypotheses, sizing, and layered columns."""
