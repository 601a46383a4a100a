"""Which channels reach each recipient."""

from closeout.model.actions.post import Channel
from closeout.model.register import Register
from closeout.post.addresses import Hook, is_email
from closeout.post.settings import PostSettings


class Routes:
    """As the settings and the address book stand now. A drill's only channel is the outbox."""

    def __init__(self, settings: PostSettings, register: Register, *, drill: bool) -> None:
        self._emails: dict[str, str] = {}
        self._hooks: dict[str, Hook] = {}
        self._shared: Hook | None = None
        if not drill:
            addresses = settings.addresses()
            self._hooks, self._shared = addresses.hooks, settings.shared_hook()
            if settings.smtp_host:
                own = {f"member:{row.id}": row.email for row in register.members.values() if row.email}
                self._emails = {recipient: email for recipient, email in own.items() if is_email(email)}
                self._emails |= addresses.emails
        self._to_outbox = drill or not (settings.smtp_host or self._hooks or self._shared)

    def uses(self, channel: Channel) -> bool:
        return bool({"email": self._emails, "webhook": self._hooks or self._shared, "outbox": self._to_outbox}[channel])

    def email(self, recipient: str) -> str:
        return self._emails[recipient]

    def hook(self, recipient: str) -> Hook | None:
        return self._hooks.get(recipient, self._shared)

    def channels(self, recipient: str) -> tuple[Channel, ...]:
        found: dict[Channel, object] = {
            "email": recipient in self._emails,
            "webhook": self.hook(recipient),
            "outbox": self._to_outbox,
        }
        return tuple(channel for channel, reaches in found.items() if reaches)
