"""The manual's examples and references."""
