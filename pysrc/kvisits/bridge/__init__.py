"""The front for the page: its worker passes each request to `Bridge.call`.

This is private to the page, which is always built together with it. site/src/protocol.ts
describes the same requests and replies from the other side.
"""

from .transport import Bridge

__all__ = ["Bridge"]
