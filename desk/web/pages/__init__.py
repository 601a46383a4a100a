"""The routes that serve pages to a browser."""
