"""The HTTP API, for programs that hold a bearer token."""
