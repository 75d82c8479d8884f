"""okcn paired with X25519: a key stays secret unless both are broken.

>>> scheme = Scheme("akcn-rlwr-1024")
>>> alice = scheme.initiate()
>>> bob = scheme.respond(alice.offer)
>>> alice.finish(bob.reply) == bob.key
True

A key that is stored is one line of text:

>>> secret = SecretKey.generate()
>>> published = secret.public_key().to_text()
>>> key, ciphertext = PublicKey.from_text(published).encapsulate()
>>> secret.decapsulate(ciphertext) == key
True

`context` is any bytes that both ends must agree on, and may be secret. Ends that disagree get
unrelated keys and no error, so confirm a key before trusting it.

X25519, its randomness, SHA-256 and HKDF come from the cryptography package, not from okcn's core.
"""

try:
    import cryptography  # noqa: F401
except ModuleNotFoundError as missing:
    raise ModuleNotFoundError(
        "okcn.x25519 needs the extra okcn[x25519]: run `pip install cryptography`",
        name=missing.name,
    ) from None

from ._kem import PublicKey, SecretKey
from ._scheme import DEFAULT_SCHEME, Initiator, Scheme

__all__ = ["DEFAULT_SCHEME", "Initiator", "PublicKey", "Scheme", "SecretKey"]
