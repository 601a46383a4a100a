"""Ed25519 proofs that a journal held a record: checkpoints, receipts and seals."""

import os
from collections.abc import Collection
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal

import orjson
from cryptography.exceptions import InvalidSignature
from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey, Ed25519PublicKey

from closeout.errors import InputError, Problem
from closeout.files import written_whole
from closeout.journal.records import canonical
from closeout.settings import Settings

Proof = dict[str, Any]
Kind = Literal["checkpoint", "receipt", "seal"]


@dataclass(frozen=True)
class Signer:
    """A private key, with the rotations that led to it. Each of those is signed by both its keys."""

    private: Ed25519PrivateKey
    lineage: tuple[dict[str, str], ...] = ()

    @classmethod
    def new(cls) -> "Signer":
        return cls(Ed25519PrivateKey.generate())

    @classmethod
    def read(cls, path: Path) -> "Signer":
        try:
            content = orjson.loads(path.read_bytes())
            return cls(
                Ed25519PrivateKey.from_private_bytes(bytes.fromhex(content["private"])), tuple(content["lineage"])
            )
        except (OSError, ValueError, LookupError, TypeError) as error:
            cause = error.strerror if isinstance(error, OSError) else "it is not a key file"
            raise InputError(
                Problem(f"the signing key cannot be read: {cause}", "Make one with: closeout key new", str(path))
            ) from None

    def write(self, path: Path, *, replace: bool) -> None:
        with written_whole(path, replace=replace) as file:
            os.fchmod(file.fileno(), 0o600)
            file.write(canonical({"private": self.private.private_bytes_raw().hex(), "lineage": self.lineage}))

    @property
    def public(self) -> str:
        return self.private.public_key().public_bytes_raw().hex()

    def rotated(self) -> "Signer":
        successor = Signer.new()
        link = {"kind": "rotation", "from": self.public, "to": successor.public}
        signed = link | {"from_signature": self._sign(link), "to_signature": successor._sign(link)}
        return Signer(successor.private, (*self.lineage, signed))

    def prove(self, kind: Kind, book: str, record: int, digest: str, **more: Any) -> Proof:
        """Vouch that the book's record of this number has this hash, and so for every record before it."""
        body = {"kind": kind, "book": book, "record": record, "hash": digest, **more}
        body |= {"key": self.public, "lineage": list(self.lineage)}
        return body | {"signature": self._sign(body)}

    def _sign(self, body: object) -> str:
        return self.private.sign(canonical(body)).hex()


def key_path(settings: Settings) -> Path | None:
    """A book in its home folder keeps its key there too. One in a shared database has only the key it is given."""
    return settings.signing_key or (None if settings.database_url else settings.folder() / "signing-key.json")


def live_signer(settings: Settings) -> Signer | None:
    path = key_path(settings)
    if path and not settings.signing_key and not path.exists():
        try:
            Signer.new().write(path, replace=False)
        except InputError:
            if not path.exists():  # Otherwise another process has just made it.
                raise
    return Signer.read(path) if path else None


def _verifies(key: object, signature: object, body: object) -> bool:
    try:
        Ed25519PublicKey.from_public_bytes(bytes.fromhex(str(key))).verify(
            bytes.fromhex(str(signature)), canonical(body)
        )
    except (InvalidSignature, ValueError, TypeError):
        return False
    return True


def signing_keys(proof: object) -> list[str]:
    """The key that signed a proof, then each key that it succeeded, latest first. Empty if the proof is false."""
    if (
        not isinstance(proof, dict)
        or not isinstance(proof.get("record"), int)
        or not isinstance(proof.get("lineage"), list)
    ):
        return []
    if not _verifies(proof.get("key"), proof.get("signature"), {k: v for k, v in proof.items() if k != "signature"}):
        return []
    keys = [str(proof["key"])]
    for link in reversed(proof["lineage"]):
        if not isinstance(link, dict) or link.get("to") != keys[-1]:
            return []
        body = {"kind": "rotation", "from": link.get("from"), "to": link["to"]}
        if not all(_verifies(link.get(side), link.get(f"{side}_signature"), body) for side in ("from", "to")):
            return []
        keys.append(link["from"])
    return keys


def is_trusted(proof: object, trusted: Collection[str]) -> bool:
    """Whether a trusted key, or a successor of one, signed it."""
    return any(key in trusted for key in signing_keys(proof))


def read_public_key(given: str) -> str:
    """A public key as 64 hex digits, or a file that holds them."""
    text = given.strip()
    if os.path.isfile(text):  # noqa: PTH113 - unlike Path, this accepts any string.
        text = Path(text).read_bytes()[:1000].decode("ascii", "replace").strip()
    if len(text) != 64 or text.lower().strip("0123456789abcdef"):
        remedy = "Give the 64 hex digits that `closeout key show` prints, or a file that holds them"
        raise InputError(Problem(f"{given[:80]!r} is not a public key", remedy, field="--key"))
    return text.lower()


def read_proof(path: Path) -> Proof:
    """A checkpoint, or a receipt as `--json` and the API give it."""
    try:
        content = orjson.loads(path.read_bytes())
    except (OSError, ValueError) as error:
        cause = error.strerror if isinstance(error, OSError) else "it is not JSON"
        raise InputError(Problem(f"it cannot be read: {cause}", "Name a checkpoint or a receipt", str(path))) from None
    proof = content.get("proof", content) if isinstance(content, dict) else None
    if not isinstance(proof, dict) or "signature" not in proof:
        raise InputError(Problem("it holds no signature", "Name a checkpoint or a signed receipt", str(path)))
    return proof
