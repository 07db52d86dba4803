"""Robot keywords that run each kernel on the board (docs/jobs)."""
import math
import struct

from robot.libraries.BuiltIn import BuiltIn

NH20 = "00000100110101001110"  # IS-GPS-705


def _ask(command, body):
    return BuiltIn().get_library_instance("Wire").ask(command, body)


def decode_reed_solomon(symbols):
    """Decodes a word of RS(31,23), given and returned as decimal symbols."""
    _ask("configure", struct.pack("<BH5B", 0x10, 0x25, 8, 1, 1, 0, 0))
    answer = _ask("run", bytes([1, 0, *map(int, symbols.split())]))
    return " ".join(map(str, answer[-31:]))


def correlate_nh20(phase):
    """Sends a period of prompts of height 100 that starts at a chip; returns the best phase and its sum."""
    prompts = [100 - 200 * int(NH20[(int(phase) + n) % 20]) for n in range(20)]
    _ask("configure", struct.pack("<BBH", 0x30, 18, 1))
    sums = struct.unpack("<40i", _ask("run", struct.pack("<3H40h", 0, 20, 0, *prompts, *[0] * 20)))[::2]
    return f"phase {sums.index(max(sums))} sum {max(sums)}"


def position_at_epoch(week: int, toa: int, root: float, e: float, i: float, node: float, perigee: float, mean: float):
    """Propagates a GPS almanac, in radians, to its own epoch; returns kilometres to two decimals."""
    i, node, perigee, mean = (round(angle / math.pi * 2**31) for angle in (i, node, perigee, mean))
    elements = (round(root * 2**32), round(e * 2**32), i, node, 0, perigee, mean, 0, 0)
    _ask("configure", bytes([0x40, 1]))
    _ask("run", struct.pack("<BBBHBHiqiiiqiiii", 2, 0, 1, 0, 0, week, toa, *elements))
    state = _ask("run", struct.pack("<BBBq", 5, 0, 1, (week * 604800 + toa) << 24))
    return " ".join(f"{length / 32000:.2f}" for length in struct.unpack_from("<3i", state, 5))
