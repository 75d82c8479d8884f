"""An asyncio server and three clients, which agree on keys over loopback and each send a message.

The exchange is unauthenticated: it stops an eavesdropper, but not a peer in the middle. A ring
scheme takes microseconds a step, so it runs on the event loop.
"""

import asyncio
import contextlib

import okcn
from cryptography.exceptions import InvalidTag
from cryptography.hazmat.primitives.ciphers.aead import ChaCha20Poly1305
from okcn import x25519

SCHEME = x25519.Scheme("akcn-rlwr-1024")
NONCE = bytes(12)  # Safe only because each key encrypts one message.
TIMEOUT_SECONDS = 10


async def receive(reader: asyncio.StreamReader, writer: asyncio.StreamWriter) -> bytes:
    key, reply = SCHEME.respond(await reader.readexactly(SCHEME.offer_size))
    writer.write(reply)
    await writer.drain()
    size = int.from_bytes(await reader.readexactly(2), "big")
    return ChaCha20Poly1305(key).decrypt(NONCE, await reader.readexactly(size), None)


async def serve(reader: asyncio.StreamReader, writer: asyncio.StreamWriter) -> None:
    with contextlib.closing(writer):
        try:
            message = await asyncio.wait_for(receive(reader, writer), TIMEOUT_SECONDS)
        except (okcn.InputError, InvalidTag, EOFError, OSError, asyncio.TimeoutError) as error:
            print("dropped a client:", repr(error))
        else:
            print("received:", message.decode(errors="replace"))


async def send(port: int, message: str) -> None:
    reader, writer = await asyncio.open_connection("127.0.0.1", port)
    with contextlib.closing(writer), SCHEME.initiate() as initiator:
        writer.write(initiator.offer)
        key = initiator.finish(await reader.readexactly(SCHEME.reply_size))
        sealed = ChaCha20Poly1305(key).encrypt(NONCE, message.encode(), None)
        writer.write(len(sealed).to_bytes(2, "big") + sealed)
        await reader.read()  # The server closes when it has the message.


async def main() -> None:
    async with await asyncio.start_server(serve, "127.0.0.1", 0) as server:
        port = server.sockets[0].getsockname()[1]
        await asyncio.gather(*(send(port, f"hello from client {i}") for i in range(3)))


if __name__ == "__main__":
    asyncio.run(main())
