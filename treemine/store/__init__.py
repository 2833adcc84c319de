"""What is on disk: the catalog, and immutable shards."""

FORMAT_VERSION = 1
