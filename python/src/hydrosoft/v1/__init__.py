"""The messages of hydrosoft.proto, written by scripts/generate-python."""
