"""The journal: an append-only chain of records, each holding one input and the events decided from it."""
