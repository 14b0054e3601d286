"""The one list of channels. Their names are those of options and run files."""

from pkgutil import resolve_name

from .base import Channel, SearchableChannel, SimulableChannel

_CLASSES = {
    "awgn": "errorfloor.channels.awgn:Awgn",
    "bsc": "errorfloor.channels.bsc:Bsc",
    "laplace": "errorfloor.channels.laplace:Laplace",
    "bec": "errorfloor.channels.bec:Bec",
}

CHANNELS: dict[str, Channel] = {name: resolve_name(path)() for name, path in _CLASSES.items()}
SEARCHABLE = {name: each for name, each in CHANNELS.items() if isinstance(each, SearchableChannel)}
SIMULABLE = {name: each for name, each in CHANNELS.items() if isinstance(each, SimulableChannel)}
