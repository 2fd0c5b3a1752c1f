"""Solves what `padic show` prints for a model, with CP-SAT on one worker. Prints its status, objective and seconds."""

import itertools
import re
import sys
from typing import Any

from ortools.sat.python import cp_model

NAME = r"[A-Za-z_]\w*(?:\[[\d,]+\])?"
FAR = 10**12


def values(text: str) -> Any:
    runs = (part.split("..") for part in text.strip("{}").split(", "))
    return cp_model.Domain.from_intervals([[int(run[0]), int(run[-1])] for run in runs])


def allowed(relation: str, right: str) -> Any:
    if relation in ("<=", ">="):
        right = f"{-FAR}..{right}" if relation == "<=" else f"{right}..{FAR}"
    return values(right).complement() if relation in ("!=", "not in") else values(right)


class Reader:
    def __init__(self) -> None:
        self.model: Any = cp_model.CpModel()
        self.variables: dict[str, Any] = {}
        self.penalties: list[Any] = []

    def form(self, text: str) -> Any:
        terms = re.findall(rf"(-?) ?(\d*)\*?({NAME})", text)
        return sum(int(sign + (size or "1")) * self.variables[name] for sign, size, name in terms)

    def constrain(self, form: Any, domain: Any, weight: int | None) -> None:
        constraint = self.model.add_linear_expression_in_domain(form, domain)
        if weight is not None:
            is_broken = self.model.new_bool_var("")
            constraint.only_enforce_if(~is_broken)
            self.penalties.append(weight * is_broken)

    def read(self, line: str) -> None:
        """A constraint with no stated weight is taken as required."""
        line, _, weight_text = line.removesuffix(" required").partition(" weight ")
        weight = int(weight_text) if weight_text else None
        word, _, rest = line.partition(" ")
        if word in ("maximize", "minimize"):
            getattr(self.model, word)(self.form(rest))
        elif line.startswith("alldifferent"):
            for a, b in itertools.combinations(re.findall(NAME, line)[1:], 2):
                self.model.add(self.variables[a] != self.variables[b])
        else:
            left, relation, right = re.split(r" (not in|in|!=|<=|>=|=) ", line)
            names = re.findall(NAME, left)
            if names[0] not in self.variables:
                self.variables.update({name: self.model.new_int_var_from_domain(values(right), name) for name in names})
            elif right in self.variables:
                self.constrain(self.form(f"{left} - {right}"), allowed(relation, "0"), weight)
            else:
                self.constrain(self.form(left), allowed(relation, right), weight)


def main() -> None:
    reader = Reader()
    for line in sys.stdin.read().splitlines():
        reader.read(line)
    if reader.penalties:
        reader.model.minimize(sum(reader.penalties))
    solver: Any = cp_model.CpSolver()
    solver.parameters.num_workers = 1
    solver.parameters.max_time_in_seconds = 10
    status = solver.status_name(solver.solve(reader.model))
    print(status, round(solver.objective_value), solver.wall_time)


if __name__ == "__main__":
    main()
