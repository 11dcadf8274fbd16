"""The model of version 2 scenes in NumPy and float64, written from docs/. It shares no product code."""
