"""Who may use a book: users and their roles, passwords, API tokens and sessions, all kept in the book's database."""

from desk.access.actor import verified_actor

__all__ = ["verified_actor"]
