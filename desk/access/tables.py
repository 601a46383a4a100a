"""The access tables. Times are Unix seconds, and no secret is kept except as a hash."""

import sqlalchemy as sa

USERS = sa.table("users", *map(sa.column, ("name", "role", "firm", "password", "subject", "created", "revoked")))
TOKENS = sa.table("tokens", *map(sa.column, ("digest", "id", "name", "created", "expires")))
SESSIONS = sa.table("sessions", *map(sa.column, ("digest", "name", "expires")))
ATTEMPTS = sa.table("sign_in_attempts", *map(sa.column, ("name", "address", "at")))
