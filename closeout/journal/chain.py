"""Checking that an export is whole: each record's hash, its link to the one before, the seal and the signatures."""

from codecs import BOM_UTF16_BE, BOM_UTF16_LE
from collections.abc import Collection, Iterable, Iterator, Sequence
from typing import Any

import orjson

from closeout.errors import AuditFailure
from closeout.journal.records import FORMAT, GENESIS, LONGEST_LINE, hash_matches
from closeout.journal.signing import Proof, is_trusted, signing_keys


def chain(lines: Iterable[bytes]) -> Iterator[tuple[int, dict[str, Any]]]:
    """Each record once its link is checked, and last the seal, once it is known that nothing follows it."""
    previous, number, sealed = GENESIS, 0, None
    for raw in lines:
        if sealed is not None and not raw.strip():
            continue
        number += 1
        if sealed is not None:
            raise AuditFailure(number, "chain", "there is more after the seal")
        content = _linked(number, raw, previous)
        previous = content["hash"]
        if "seal" in content:
            sealed = content
        else:
            yield number, content
    if sealed is None:
        raise AuditFailure(number + 1, "chain", f"the export is cut off: it ends after {number} records, with no seal")
    yield number, sealed


def _linked(number: int, raw: bytes, previous: str) -> dict[str, Any]:
    if len(raw) > LONGEST_LINE:
        raise AuditFailure(number, "chain", f"it is longer than {LONGEST_LINE // 2**20} MiB, which no record may be")
    if number == 1 and raw.startswith((BOM_UTF16_LE, BOM_UTF16_BE)):
        raise AuditFailure(number, "chain", "the file has been saved again as UTF-16. Use the export as it was written")
    try:
        line = raw.decode("utf-8-sig" if number == 1 else "utf-8").rstrip("\r\n")
        content = orjson.loads(line)
        intact = isinstance(content, dict) and hash_matches(line, content)
    except (ValueError, TypeError):
        raise AuditFailure(number, "chain", "it is not a whole JSON record: it is damaged or cut off") from None
    if not intact:
        raise AuditFailure(number, "chain", "it has been edited: its content does not match its hash")
    if content.get("v") != FORMAT:
        raise AuditFailure(
            number, "chain", f"it has format {content.get('v')!r}, and this release reads format {FORMAT}"
        )
    if "seal" in content:
        if not isinstance(content["seal"], dict) or content["seal"].get("records") != number - 1:
            raise AuditFailure(
                number, "chain", f"the seal is not for the {number - 1} records before it: some are missing"
            )
    elif content.get("seq") != number:
        raise AuditFailure(
            number, "chain", f"record {content.get('seq')} stands here: one was dropped, repeated or moved"
        )
    if content.get("prev") != previous:
        raise AuditFailure(number, "chain", "it does not follow from the record before it: one of the two was replaced")
    found: dict[str, Any] = content
    return found


class Evidence:
    """The public keys that an auditor trusts, and the checkpoints and receipts that it was handed."""

    def __init__(self, keys: Collection[str] = (), proofs: Sequence[Proof] = ()) -> None:
        self._keys, self._proofs, self.has_keys = keys, proofs, bool(keys)
        self._wanted = {1, *(proof["record"] for proof in proofs if signing_keys(proof))}
        self._seen: dict[int, dict[str, Any]] = {}

    def see(self, number: int, content: dict[str, Any]) -> None:
        if number in self._wanted:
            self._seen[number] = content

    def check(self, line: int, seal: dict[str, Any]) -> str | None:
        """Check the seal on this line and every proof. Returns the key that signed the seal, if one did."""
        proof, book = seal["seal"].get("proof"), self._seen[1]["hash"]
        signers = signing_keys(proof)
        claimed = signers and (proof.get("kind"), proof.get("book"), proof["record"], proof.get("hash"))
        if proof is not None and claimed != ("seal", book, line - 1, seal["prev"]):
            raise AuditFailure(line, "signature", "the seal's signature is not for these records: they were rewritten")
        if self._keys and not is_trusted(proof, self._keys):
            whose = "another key" if signers else "no key"
            raise AuditFailure(
                line, "signature", f"the seal is signed by {whose}, so the journal may have been rewritten"
            )
        for each in sorted(
            self._proofs, key=lambda each: (not signing_keys(each), each["record"] if signing_keys(each) else 0)
        ):
            # A trusted seal vouches for the keys that came before its own.
            if not signing_keys(each) or (self._keys and not is_trusted(each, {*self._keys, *signers})):
                raise AuditFailure(
                    line, "signature", f"a {each.get('kind')} given with it is not signed by a trusted key"
                )
            self._check_proof(each, line, book)
        return signers[0] if signers else None

    def _check_proof(self, proof: Proof, line: int, book: str) -> None:
        number, kind = proof["record"], proof.get("kind")
        if proof.get("book") != book:
            raise AuditFailure(
                1,
                "signature",
                f"the {kind} is for another first record: this is another book, or it was rewritten from the start",
            )
        if number not in self._seen:
            raise AuditFailure(
                line, "signature", f"the {kind} vouches for record {number}, and the journal was cut back to {line - 1}"
            )
        record = self._seen[number]
        if record["hash"] != proof.get("hash") or proof.get("input", record.get("input")) != record.get("input"):
            raise AuditFailure(
                number,
                "signature",
                f"it is not the record that the {kind} vouches for: it, or one before it, was rewritten",
            )
