"""Documents to shards: workers parse batches into fragments, and fragments merge into shards."""
