"""Writers. Each reads a Report and nothing else, and has `write(report, stream, show_all)` for a binary stream."""
