"""The base of every part of a rulebook."""

from pydantic import BaseModel, ConfigDict


class Terms(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", populate_by_name=True, serialize_by_alias=True)
