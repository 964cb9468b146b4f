"""Physics through the REST routes, with checks that share no code with the solver."""
