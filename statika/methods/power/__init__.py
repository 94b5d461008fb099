"""The force method for the power law σ = A·ε^N, with n = 1/N."""
