"""The model of version 2 scenes in NumPy and float64, written from docs/model.md. It shares no product code."""
