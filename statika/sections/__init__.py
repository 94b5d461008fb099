"""Section laws: how internal forces strain a member."""
