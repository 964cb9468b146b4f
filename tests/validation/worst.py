"""Reduces the tables of every case to the worst cases that the report shows."""

from typing import Iterator

Rows = list[list[str]]  # a header, then the rows

CHECKS = [
    ("u and the ADM mass of one to five static holes, against exact solutions",
     "exact_solutions", ["Largest u", "Error of the ADM mass"]),
    ("u when the whole system is rotated", "rotations", ["n = 16", "n = 32"]),
    ("Horizon mass, spin and charge of the exact Kerr–Newman slice",
     "kerr_newman", ["Error of M", "Error of J", "Error of Q"]),
    ("Areas of common horizons, against an axisymmetric shooting method",
     "common_horizons", ["Difference"]),
    ("Post-Newtonian tangential momenta, against NRPyPN, which has the same series",
     "post_newtonian", ["p_t: difference"]),
    ("Post-Newtonian radial momenta, against NRPyPN", "post_newtonian", ["p_r: difference"]),
    ("Effective-potential momenta, against NumPy and first-order theory at 400 M",
     "effective_potential", ["Difference"])]


def largest(table: Rows, columns: list[str]) -> str:
    header, *rows = table
    cells = (row[header.index(column)] for row in rows for column in columns)
    return max(filter(None, cells), key=float)


def by_tolerance(table: Rows, columns: list[str]) -> Iterator[tuple[str, int, list[str]]]:
    """Each tolerance, how many cases have it, and their largest value in each column."""
    header, *rows = table
    place = header.index("Tolerance")
    for tolerance in dict.fromkeys(row[place] for row in rows):
        cases = [row for row in rows if row[place] == tolerance]
        yield tolerance, len(cases), [largest([header, *cases], [column]) for column in columns]


def error_estimates(tables: dict[str, Rows]) -> Rows:
    columns = ["Estimate", "True error", "Horizons: estimate", "Horizons: true error"]
    return [["Cases", "Tolerance", *columns],
            *([title.format(count), tolerance, *worst]
              for name, title in [("error_estimates", "All {}"),
                                  ("many_holes", "{} by `many_holes`")]
              for tolerance, count, worst in by_tolerance(tables[name], columns))]


def constraints(table: Rows) -> Rows:
    columns = ["Hamiltonian", "Momentum", "Gauss", "Route: worst violation", "Route: ADM mass"]
    return [["Tolerance", *columns],
            *([tolerance, *worst] for tolerance, _, worst in by_tolerance(table, columns))]


def worst_tables(tables: dict[str, Rows]) -> dict[str, Rows]:
    curved = tables["curved_cases"]
    return {"worst_cases": [["Check", "Largest difference"],
                            *([title, largest(tables[name], columns)]
                              for title, name, columns in CHECKS)],
            "error_estimates": error_estimates(tables),
            "constraints": constraints(tables["constraints"]),
            "curved_cases": [curved[0][1:], [largest(curved, [name]) for name in curved[0][1:]]]}
