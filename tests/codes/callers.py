"""Runs the stand-ins for evolution codes, and asks the program for the values to expect."""

import json
import subprocess
from types import SimpleNamespace

import numpy as np

from support.program import BUILD, PROGRAM, check_no_sanitizer_report, environment, run

METRIC = "gxx gxy gxz gyy gyz gzz".split()
CURVATURE = "kxx kxy kxz kyy kyz kzz".split()
FACTOR = "psi psix psiy psiz psixx psixy psixz psiyy psiyz psizz".split()

# The same binary, in TwoPunctures' words and in ours.
BINARY = {"par_b": 3, "give_bare_mass": 0, "target_M_plus": 0.6, "target_M_minus": 0.4,
          "par_P_plus": [0, 0.1, 0], "par_P_minus": [0, -0.1, 0], "par_S_plus": [0.05, 0, 0],
          "par_S_minus": [0, 0, -0.04], "center_offset": [-0.6, 0, 0], "Newton_tol": 1e-8,
          "adm_tol": 1e-8}
HOLES = [{"target_mass": 0.6, "position": [2.4, 0, 0], "momentum": [0, 0.1, 0],
          "spin": [0.05, 0, 0]},
         {"target_mass": 0.4, "position": [-3.6, 0, 0], "momentum": [0, -0.1, 0],
          "spin": [0, 0, -0.04]}]
KERR_NEWMAN = {"kerr_newman": {"mass": 1, "spin": [0.3, 0, 0.6], "charge": 0.2}}


def call(name, arguments, columns=(), status=0, cwd=None, **variables):
    """The caller's columns by name, its `# name value` lines as `scalars`, and its output."""
    result = subprocess.run(
        [BUILD / "tests" / "codes" / name, *arguments], capture_output=True, text=True, cwd=cwd,
        errors="replace", timeout=300,
        env=environment(**{"PUNCTURED_PROGRAM": str(PROGRAM), **variables}))
    check_no_sanitizer_report(result.stderr)
    assert result.returncode == status, result.stderr
    lines = [line.split() for line in result.stdout.splitlines()]
    rows = np.array([line for line in lines if line[0][0] in "-0123456789"], float)
    return SimpleNamespace(
        fields=dict(zip(columns, rows.T)), stdout=result.stdout, stderr=result.stderr,
        scalars={line[1]: float(line[2]) for line in lines if line[0] == "#"})


def solve(directory, request):
    """The solution file, the solution document, and the request's own file."""
    source, path = directory / "request.json", directory / "solution.punc"
    source.write_text(json.dumps(request))
    document = run("solve", source, "-o", path, "--bbh", directory / "expected.bbh", "--json")
    return SimpleNamespace(path=path, document=json.loads(document.stdout), request=source)


def sampled(solution, at, names, *options):
    points = np.transpose([at[axis] for axis in "xyz"]).tolist()
    reply = run("sample", solution.path, "--points", "-", "--fields", ",".join(names), *options,
                input=json.dumps({"points": points}))
    return {name: np.array(values) for name, values in json.loads(reply.stdout)["fields"].items()}


def check_fields(found, expected, tolerance=2e-7, floor=1e-12):
    for name, values in expected.items():
        np.testing.assert_allclose(found[name], values, rtol=tolerance, atol=floor, err_msg=name)


def tensor(fields, names):
    """The symmetric matrix at each point."""
    return np.array([fields[name] for name in names]).T[:, [[0, 1, 2], [1, 3, 4], [2, 4, 5]]]
