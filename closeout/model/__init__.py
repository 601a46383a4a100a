"""What the rules speak of: tables, actions and the state of a book."""
