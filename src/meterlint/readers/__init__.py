"""Readers turn users' files into a Fleet. They know no rules."""
