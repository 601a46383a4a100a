"""The web desk: pages for each role and an HTTP API, over one book."""
