"""Which routers are linked in each shape, and the addresses of their ports."""
import ipaddress
import math
import random

LOOPBACKS = ipaddress.ip_address("172.16.0.1")
LINKS = ipaddress.ip_address("10.0.0.0")
METRICS = 10, 10, 20, 50, 100

Port = tuple[str, int, int]  # address, prefix length, metric
Pairs = list[tuple[int, ...]]


def mesh(routers: int, degree: int, rng: random.Random) -> Pairs:
    """A ring with random chords."""
    pairs: Pairs = [(i, (i + 1) % routers) for i in range(routers)]
    return pairs + [tuple(rng.sample(range(routers), 2)) for _ in range(routers * (degree - 2) // 2)]


def ring(routers: int, _degree: int, rng: random.Random) -> Pairs:
    return mesh(routers, 2, rng)


def metro(routers: int, _degree: int, rng: random.Random) -> Pairs:
    """A meshed core, with a chain of nine access routers between each two of its routers."""
    core = math.ceil(routers / 10)
    pairs = mesh(core, 4, rng)
    for i in range(core):
        chain = [i, *range(core + 9 * i, min(core + 9 * i + 9, routers)), (i + 1) % core]
        pairs += zip(chain, chain[1:])
    return pairs


def grid(routers: int, _degree: int, _rng: random.Random) -> Pairs:
    width = math.isqrt(routers)
    pairs: Pairs = [(i, i + 1) for i in range(routers - 1) if (i + 1) % width]
    return pairs + [(i, i + width) for i in range(routers - width)]


def clos(routers: int, _degree: int, _rng: random.Random) -> Pairs:
    """Sixteen super-spines in four planes, over pods of four spines and sixteen leaves."""
    pairs: Pairs = []
    for pod in range(16, routers, 20):
        for plane, spine in enumerate(range(pod, min(pod + 4, routers))):
            pairs += [(spine, other) for other in (*range(4 * plane, 4 * plane + 4),
                                                   *range(pod + 4, min(pod + 20, routers)))]
    return pairs


SHAPES = {shape.__name__: shape for shape in (mesh, ring, metro, grid, clos)}


def wire(shape: str, routers: int, degree: int, rng: random.Random) -> list[list[Port]]:
    if shape == "lan":
        return [[(str(LINKS + 1 + i), 8, 10)] for i in range(routers)]
    ports: list[list[Port]] = [[] for _ in range(routers)]
    for number, ends in enumerate(SHAPES[shape](routers, degree, rng)):
        metric = 10 if shape in ("grid", "clos") else rng.choice(METRICS)
        for side, router in enumerate(ends):
            ports[router].append((str(LINKS + 2 * number + side), 31, metric))
    return ports


def system_id(number: int) -> str:
    return f"0000.{number + 1 >> 16:04x}.{number + 1 & 0xffff:04x}"
