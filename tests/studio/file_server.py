"""The plainest host that a static site may meet."""

import http.server
import threading

PATH = "/some/sub%20folder/"


class FileServer(http.server.ThreadingHTTPServer):
    """Serves a folder on loopback, below the root, and does not know WebAssembly's type."""

    def __init__(self, folder):
        assert (folder / "index.html").exists(), f"{folder} has no site; run `studio/build`"
        super().__init__(("127.0.0.1", 0), lambda *it: Handler(*it, directory=folder))
        self.address = f"http://127.0.0.1:{self.server_port}{PATH}"
        threading.Thread(target=self.serve_forever, args=[0.02], daemon=True).start()

    # A page asks for all its modules at once.
    request_queue_size = 128

    def stop(self):
        self.shutdown()
        self.server_close()

    def handle_error(self, request, client_address):
        """A page that is closed leaves its requests unread."""


class Handler(http.server.SimpleHTTPRequestHandler):
    def send_head(self):
        if not self.path.startswith(PATH):
            return self.send_error(404)
        self.path = self.path.replace(PATH, "/", 1)
        return super().send_head()

    def guess_type(self, path):
        return "text/plain" if path.endswith(".wasm") else super().guess_type(path)

    def log_message(self, *_):
        pass
