"""Judges meters on the pipe runs that their drawings show."""

from meterlint.audit.directions import audit

__all__ = ["audit"]
