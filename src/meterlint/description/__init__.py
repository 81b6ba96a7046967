"""The installation description: its models, and the catalogue of fields that is derived from them."""

from meterlint.description.model import Description

__all__ = ["Description"]
