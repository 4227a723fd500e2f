"""The site's listening socket."""

import errno
import os
import socket

from judge.errors import JudgeError


def listen(host: str, port: int) -> socket.socket:
    try:
        family, *_ = socket.getaddrinfo(host, port, type=socket.SOCK_STREAM)[0]
        return socket.create_server((host, port), family=family, backlog=2048)
    except (socket.gaierror, UnicodeError) as error:
        raise JudgeError(f"{host!r} is not an address of this machine: {error}") from None
    except OSError as error:
        if error.errno == errno.EADDRINUSE:
            raise JudgeError(
                f"port {port} on {host} is already in use; "
                "stop what is using it, or choose another with --port"
            ) from None
        reason = os.strerror(error.errno) if error.errno else error
        raise JudgeError(f"cannot listen on {host}, port {port}: {reason}") from None


def address_of(listener: socket.socket) -> str:
    host, port, *_ = listener.getsockname()
    return f"http://[{host}]:{port}" if ":" in host else f"http://{host}:{port}"


def is_answered(listener: socket.socket) -> bool:
    """Whether some process now serves HTTP on it."""
    try:
        with socket.create_connection(listener.getsockname()[:2], timeout=1) as connection:
            connection.sendall(b"HEAD /healthz HTTP/1.0\r\n\r\n")
            return bool(connection.recv(1))
    except OSError:
        return False
