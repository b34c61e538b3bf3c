"""The same simplex for real sizes: numpy prices the cells, and exact arithmetic has the last word."""
