"""Mutation testing of `rules/`. docs/testing.md gives the method."""
