"""Starts JupyterLab, with its usual arguments."""

from collections.abc import Awaitable, Callable
from typing import Any

from jupyter_server.services.kernels.websocket import KernelWebsocketHandler
from jupyterlab.labapp import main

usual_open: Callable[..., Awaitable[None]] = KernelWebsocketHandler.open


async def open_without_delay(self: KernelWebsocketHandler, *arguments: Any, **named: Any) -> None:
    # With Nagle's algorithm a panel's frames wait 40 ms and then come in bursts, of which a page draws only the last.
    self.set_nodelay(True)
    await usual_open(self, *arguments, **named)


if __name__ == "__main__":
    setattr(KernelWebsocketHandler, "open", open_without_delay)  # noqa: B010 - mypy refuses to assign to a method
    main()
