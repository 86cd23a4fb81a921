"""Optimal cyclic division algebras for space-time codes, with certificates."""
