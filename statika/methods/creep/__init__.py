"""The force method in time, for viscoelastic structures."""
