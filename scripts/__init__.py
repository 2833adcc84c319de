"""Tools for those who work on treemine: `python -m scripts.NAME`."""
