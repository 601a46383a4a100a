"""How notices are sent, from `CLOSEOUT_` environment variables."""

from datetime import timedelta
from pathlib import Path
from typing import Literal

from pydantic import Field, SecretStr, ValidationError
from pydantic_settings import BaseSettings, SettingsConfigDict

from closeout.errors import InputError, Problem
from closeout.post.addresses import Addresses, Hook, is_email, read_addresses, read_hook


class PostSettings(BaseSettings):
    model_config = SettingsConfigDict(env_prefix="CLOSEOUT_", env_ignore_empty=True)

    smtp_host: str | None = None
    smtp_port: int | None = Field(None, ge=1, le=65_535)
    smtp_security: Literal["starttls", "tls", "none"] = "starttls"
    smtp_user: str | None = None
    smtp_password: SecretStr | None = None
    mail_from: str | None = None
    webhook_url: SecretStr | None = None
    webhook_secret: SecretStr | None = None
    address_book: Path | None = None
    reminder_minutes: float = Field(30, ge=0, le=10_080)
    delivery_timeout_seconds: float = Field(10, gt=0, le=120)

    @property
    def lead(self) -> timedelta:
        return timedelta(minutes=self.reminder_minutes)

    def shared_hook(self) -> Hook | None:
        """The webhook of every recipient that has none of its own."""
        if self.webhook_url is None:
            return None
        secret = self.webhook_secret.get_secret_value() if self.webhook_secret else ""
        try:
            return read_hook(self.webhook_url.get_secret_value(), secret)
        except ValueError as error:
            raise InputError(Problem(str(error), field="CLOSEOUT_WEBHOOK_URL and CLOSEOUT_WEBHOOK_SECRET")) from None

    def addresses(self) -> Addresses:
        return read_addresses(self.address_book) if self.address_book else Addresses()

    def check(self) -> None:
        """Refuse settings under which nothing could be sent."""
        self.shared_hook()
        self.addresses()
        if self.smtp_host and not is_email(self.mail_from or ""):
            remedy = "Set it to one address, as in defaults@clearing.example"
            raise InputError(Problem("mail needs a sender", remedy, field="CLOSEOUT_MAIL_FROM"))
        if bool(self.smtp_user) != bool(self.smtp_password):
            remedy = "Set both it and CLOSEOUT_SMTP_PASSWORD, or neither"
            raise InputError(Problem("a sign-in needs a user and a password", remedy, field="CLOSEOUT_SMTP_USER"))
        if self.smtp_user and self.smtp_security == "none":
            remedy = "Use starttls or tls"
            raise InputError(Problem("the password would go unencrypted", remedy, field="CLOSEOUT_SMTP_SECURITY"))


def read_post_settings() -> PostSettings:
    try:
        return PostSettings()
    except ValidationError as error:
        raise InputError(Problem(e["msg"], field=f"CLOSEOUT_{e['loc'][0]}".upper()) for e in error.errors()) from None
