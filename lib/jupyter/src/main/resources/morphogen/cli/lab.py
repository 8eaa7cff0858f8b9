"""Starts JupyterLab, with its usual arguments."""

import json
import sys
from collections.abc import Awaitable, Callable
from pathlib import Path
from typing import Any

from jupyter_server.auth.decorator import authorized
from jupyter_server.nbconvert import handlers as exporting
from jupyter_server.services.kernels.websocket import KernelWebsocketHandler
from jupyter_server.services.nbconvert.handlers import NbconvertRootHandler
from jupyterlab.labapp import main
from tornado.web import authenticated

# The other formats need LaTeX, pandoc, Qt or the network. A browser prints the HTML page as a PDF.
EXPORT_FORMATS = {"html": "text/html", "markdown": "text/markdown", "script": "text/plain"}

usual_open: Callable[..., Awaitable[None]] = KernelWebsocketHandler.open
usual_exporter: Callable[..., Any] = exporting.get_exporter


async def open_without_delay(self: KernelWebsocketHandler, *arguments: Any, **named: Any) -> None:
    # With Nagle's algorithm a panel's frames wait 40 ms and then come in bursts, of which a page draws only the last.
    self.set_nodelay(True)
    await usual_open(self, *arguments, **named)


def list_formats(self: NbconvertRootHandler) -> None:
    self.finish(json.dumps({name: {"output_mimetype": kind} for name, kind in EXPORT_FORMATS.items()}))


def exporter(name: str, **settings: Any) -> Any:
    if name != "html":
        return usual_exporter(name, **settings)
    # Imported only now, because nbconvert takes a second to load.
    from page import PageExporter

    return PageExporter()


if __name__ == "__main__":
    sys.path.append(str(Path(__file__).parent))
    # With setattr, because mypy refuses to assign to a method.
    setattr(KernelWebsocketHandler, "open", open_without_delay)  # noqa: B010
    setattr(NbconvertRootHandler, "get", authenticated(authorized(list_formats)))  # noqa: B010
    setattr(exporting, "get_exporter", exporter)  # noqa: B010
    main()
