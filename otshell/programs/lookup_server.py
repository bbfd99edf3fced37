"""Serve as flookup does: a UDP datagram holds a word, and its answer has a line per output."""

import re
import socket
import sys
from collections.abc import Callable
from typing import NoReturn

from otshell.errors import FAILURES, OtshellError, placed

_LOOPBACK = "127.0.0.1"
_PORT = "6062"
_HIGHEST_PORT = 65535
_DATAGRAM_BYTES = 1 << 16
# flookup's server has this the other way round from its other output, and clients look for it.
_NO_RESULT = "?+"


def serve(
    address: str | None,
    port: str | None,
    separator: str | None,
    outputs: Callable[[str], list[str]],
) -> NoReturn:
    with _bound_socket(address or _LOOPBACK, port or _PORT) as server:
        print("Started flookup server on {} port {}".format(*server.getsockname()), flush=True)
        while True:
            data, client = server.recvfrom(_DATAGRAM_BYTES)
            word = re.split("[\r\n]", data.decode(errors="surrogateescape"))[0]
            start = "" if separator is None else word + separator
            # One word that fails must not end the service, nor get an answer that is not whole.
            try:
                text = "".join(f"{start}{output}\n" for output in outputs(word) or [_NO_RESULT])
                server.sendto(text.encode(errors="surrogateescape"), client)
            except FAILURES as failure:
                print(placed(failure, None), file=sys.stderr)
            except OSError as error:
                print(OtshellError(f"cannot answer {word}: {error.strerror}"), file=sys.stderr)


def _bound_socket(address: str, port: str) -> socket.socket:
    if not re.fullmatch("[0-9]{1,5}", port) or int(port) > _HIGHEST_PORT:
        raise OtshellError(f"a port is a number up to {_HIGHEST_PORT}, not {port}")
    family = socket.AF_INET6 if ":" in address else socket.AF_INET
    server = socket.socket(family, socket.SOCK_DGRAM)
    try:
        server.bind((address, int(port)))
    except (OSError, TypeError) as error:
        server.close()
        cause = getattr(error, "strerror", None) or error
        raise OtshellError(f"cannot serve on {address} port {port}: {cause}") from None
    return server
