"""What people and programs read: the statement, the status, and explanations."""
