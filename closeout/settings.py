"""Where a live book and its Temporal server are, from `CLOSEOUT_` environment variables."""

from pathlib import Path
from typing import Literal

from pydantic import Field, SecretStr, ValidationError
from pydantic_settings import BaseSettings, SettingsConfigDict

from closeout.errors import InputError, Problem


class Settings(BaseSettings):
    model_config = SettingsConfigDict(env_prefix="CLOSEOUT_", env_ignore_empty=True)

    home: Path = Field(default_factory=lambda: Path.home() / ".closeout")
    database_url: SecretStr | None = None
    temporal_address: str | None = None
    temporal_namespace: str = "default"
    temporal_tls: bool = False
    temporal_tls_ca: Path | None = None
    temporal_tls_cert: Path | None = None
    temporal_tls_key: Path | None = None
    temporal_api_key: SecretStr | None = None
    signing_key: Path | None = None
    actor: str | None = None
    log_level: Literal["debug", "info", "warning", "error"] | None = None
    log_format: Literal["auto", "text", "json"] = "auto"

    def folder(self) -> Path:
        """The home folder, made if it is missing. It holds bids, so only its owner may read it."""
        home = self.home.expanduser()
        try:
            home.mkdir(mode=0o700, parents=True, exist_ok=True)
        except OSError as error:
            cause = f"{home} cannot be used as a folder: {error.strerror}"
            raise InputError(Problem(cause, "Name a folder that can be written to", field="CLOSEOUT_HOME")) from None
        return home.resolve()

    def embedded(self) -> "Settings":
        """These settings without a cluster's namespace and credentials, which an embedded server has no use for."""
        fields = Settings.model_fields.items()
        return self.model_copy(update={name: info.default for name, info in fields if name.startswith("temporal_")})

    def journal_url(self) -> str:
        return self.database_url.get_secret_value() if self.database_url else sqlite_url(self.folder() / "journal.db")


def sqlite_url(path: Path) -> str:
    return "sqlite:///" + str(path).replace("%", "%25").replace("?", "%3F")


def read_settings() -> Settings:
    try:
        return Settings()
    except ValidationError as error:
        raise InputError(Problem(e["msg"], field=f"CLOSEOUT_{e['loc'][0]}".upper()) for e in error.errors()) from None
