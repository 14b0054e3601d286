"""The codes of communication standards. Each module lists its own, from a file in ``tables``."""

from . import ar4ja, ccsds, dvbs2, ethernet, nr, nr_block, wifi, wimax

FAMILIES = (
    wifi.FAMILY,
    wimax.FAMILY,
    nr.FAMILY,
    nr_block.FAMILY,
    dvbs2.NORMAL,
    dvbs2.SHORT,
    ccsds.TELECOMMAND,
    ccsds.NEAR_EARTH,
    ar4ja.FAMILY,
    ethernet.FAMILY,
)
