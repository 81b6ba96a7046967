"""Loads rule packs and house rules, checks them, and compiles them for the engine."""
