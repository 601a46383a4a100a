"""Delivering a book's notices and reminders by mail, by webhook or to an outbox folder."""

from closeout.post.messages import Message, undelivered

__all__ = ["Message", "undelivered"]
