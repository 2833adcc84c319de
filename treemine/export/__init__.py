"""Documents back to files."""
