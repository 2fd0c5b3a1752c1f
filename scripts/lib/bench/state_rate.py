"""Prints how many times a second a Python loop can call `State.delta`, and then `set`, on the standard puzzle."""

import time
from collections.abc import Callable

import padic_workbench as pw

ROUNDS = 5_000


def main() -> None:
    frame = pw.paper.standard()
    state = frame.state([domain[0] for domain in frame.domains])
    moves = [(i, int(value)) for i, domain in enumerate(frame.domains) if len(domain) > 1 for value in domain]

    def rate(call: Callable[[int, int], object]) -> float:
        began = time.perf_counter()
        for _ in range(ROUNDS):
            for i, value in moves:
                call(i, value)
        return ROUNDS * len(moves) / (time.perf_counter() - began)

    print(rate(state.delta), rate(state.set))


if __name__ == "__main__":
    main()
