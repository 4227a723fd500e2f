"""A classroom served over HTTP, for browser tests that need no worker."""

import threading
from contextlib import contextmanager

from werkzeug.serving import make_server


@contextmanager
def served(room):
    server = make_server("127.0.0.1", 0, room.app, threaded=True)
    thread = threading.Thread(target=server.serve_forever, kwargs={"poll_interval": 0.05})
    thread.start()
    try:
        yield f"http://127.0.0.1:{server.port}"
    finally:
        server.shutdown()
        thread.join()


def become(page, url, visitor):
    """Give the browser this visitor's session."""
    page.context.clear_cookies(name="treejudge")
    if cookie := visitor.client.get_cookie("treejudge"):
        page.context.add_cookies([{"name": cookie.key, "value": cookie.value, "url": url}])
