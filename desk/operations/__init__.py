"""Looking after a deployment: checking it, copying its book, and restarting its workflows."""
