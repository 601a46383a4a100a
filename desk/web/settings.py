"""The desk's own `CLOSEOUT_` environment variables."""

from pydantic import AnyHttpUrl, Field, SecretStr, ValidationError
from pydantic_settings import BaseSettings, SettingsConfigDict

from closeout.errors import InputError, Problem

RATE_SECONDS = 10
"""The window over which requests are counted."""


class DeskSettings(BaseSettings):
    model_config = SettingsConfigDict(env_prefix="CLOSEOUT_", env_ignore_empty=True)

    desk_url: AnyHttpUrl | None = None
    """Where browsers reach the desk, if a proxy stands in front of it."""
    trusted_proxies: str = ""
    session_hours: float = Field(12, gt=0, le=24 * 30)
    request_bytes: int = Field(2**20, ge=1024)
    upload_bytes: int = Field(64 * 2**20, ge=1024)
    user_requests: int = Field(1000, ge=1)
    stranger_requests: int = Field(300, ge=1)
    oidc_issuer: AnyHttpUrl | None = None
    oidc_client_id: str | None = None
    oidc_client_secret: SecretStr | None = None

    @property
    def https(self) -> bool:
        return self.desk_url is not None and self.desk_url.scheme == "https"


def read_desk_settings() -> DeskSettings:
    try:
        settings = DeskSettings()
    except ValidationError as error:
        raise InputError(Problem(e["msg"], field=f"CLOSEOUT_{e['loc'][0]}".upper()) for e in error.errors()) from None
    oidc = {name: getattr(settings, name) for name in ("oidc_issuer", "oidc_client_id", "oidc_client_secret")}
    if any(oidc.values()) and not all(oidc.values()):
        remedy = "OpenID Connect needs the issuer, the client's id and its secret"
        raise InputError(
            Problem("it is not set", remedy, field=f"CLOSEOUT_{name}".upper()) for name in oidc if not oidc[name]
        )
    return settings
