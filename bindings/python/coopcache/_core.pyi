from typing import Any, Callable, Optional

version: str


class Error(Exception):
    ...


class Request:
    time: float
    client: int
    object: int
    stops: list[int]

    def caches_on_route(self) -> list[int]: ...
    def nearest_copy(self) -> Optional[int]: ...


def run(command: str, arguments: list[tuple[str, str]], fresh_methods: set[str],
        poll: Callable[[], None], report: Callable[..., None],
        ask: Optional[Callable[..., Any]], /) -> tuple[bytes, bytes]: ...


def list_options(command: str, /) -> list[list[str]]: ...
def register_method(option: str, name: str, method: Callable[..., Any], /) -> str: ...
def set_frame(path: str, columns: list[tuple[str, Any]], /) -> None: ...
