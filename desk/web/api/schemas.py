"""The shapes that /openapi.json describes."""

from typing import Any, Literal

from fastapi import FastAPI
from fastapi.openapi.utils import get_openapi
from pydantic import BaseModel, ConfigDict
from pydantic.json_schema import models_json_schema

from closeout.model.actions import ACTIONS, Action

_REFERENCE = "#/components/schemas/{model}"


class Receipt(BaseModel):
    """What came of an action. It is on disk before this is sent."""

    model_config = ConfigDict(use_attribute_docstrings=True, extra="allow")
    outcome: Literal["recorded", "refused", "awaiting_approval"]
    do: str
    record: int
    hash: str
    at: str
    """The book's time, which decides deadlines."""
    clause: str
    reason: str | None
    """Why it was refused."""
    request: int | None
    """The number under which it waits for a second operator."""
    repeated: bool
    """It was already on record, and nothing was added."""
    steps: list[str] = []
    """For operators only."""
    changes: list[dict[str, Any]] = []
    """For operators only: the attributions drawn from it so far."""


class Fault(BaseModel):
    table: str | None
    row: int | None
    field: str | None
    message: str


class Failure(BaseModel):
    error: str
    problems: list[Fault]


_Responses = dict[int | str, dict[str, Any]]
RECEIPTS: _Responses = {
    status: {"model": Receipt, "description": text}
    for status, text in {
        200: "It was already on record.",
        201: "Recorded.",
        202: "Recorded, and waiting for a second operator.",
        409: "The rules refuse it. The refusal is recorded.",
    }.items()
}
FAILURES: _Responses = {
    "4XX": {
        "model": Failure,
        "description": "401 no current token; 403 not open to the role; 404 not found; 409 the book is empty; "
        "413 too large; 422 unusable input; 429 too many requests. Nothing is recorded.",
    },
    503: {"model": Failure, "description": "The journal cannot be reached. Send it again with the same key."},
}


def request_body(model: type[Action]) -> dict[str, Any]:
    schema = {"$ref": _REFERENCE.format(model=model.__name__)}
    return {"requestBody": {"required": True, "content": {"application/json": {"schema": schema}}}}


def specification(app: FastAPI) -> dict[str, Any]:
    """Bodies are read by the book's own reader, not by FastAPI, so their schemas are added here."""
    document = get_openapi(title=app.title, version=app.version, description=app.description, routes=app.routes)
    _, found = models_json_schema([(model, "validation") for model in ACTIONS.values()], ref_template=_REFERENCE)
    document["components"]["schemas"] |= found["$defs"]
    return document
