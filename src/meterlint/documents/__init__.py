"""Text files and YAML documents, read so that every fault can name its line."""
