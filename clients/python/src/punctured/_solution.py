"""A solution, in a daemon's cache or in memory: its measures, its fields and its files."""

from __future__ import annotations

import copy
from pathlib import Path
from typing import TYPE_CHECKING, Any, Mapping, Sequence, Union
from urllib.parse import quote

import numpy as np
from numpy.typing import ArrayLike

from ._budget import Budget
from ._derivatives import Derivative, Derivatives
from ._eccentricity import Eccentricity
from ._encoding import FilePath, json_body, query
from ._errors import InvalidRequest, warn
from ._files import npy_bytes
from ._records import Array, Grid, Horizon, Measures, Orbit, Seed, Surface
from ._source import Call, Document, Source
from ._track_files import Track, TrackFiles
from ._vthb import save_unpacked

if TYPE_CHECKING:
    from matplotlib.axes import Axes

Fields = Union[str, Sequence[str]]

POINTS_PER_CALL = 1_000_000
FORMAT_OF_SUFFIX = {".punc": "punc", ".bbh": "bbh", ".json": "json", ".npy": "npy", ".h5": "hdf5",
                    ".hdf5": "hdf5", ".vti": "vti", ".csv": "csv", ".tsv": "tsv", ".txt": "txt",
                    ".vthb": "vthb", ".tar": "vthb"}


class Solution(Measures):
    """Comes from `solve` or `load`, or from a Client. Units are G = c = 1, as in the request.

    `sampling` holds defaults for `lapse`, `lapse_exponent`, `epsilon` and `tiny`: those of the
    parameter file, if the solution came from one. Each sampling method takes them as keywords,
    and also `throat`, `maxwell_units`, `maxwell_index` and `maxwell_densitized`.
    """

    def __init__(self, transport: Source, id: str, budget: Budget,
                 job: Mapping[str, Any] | None = None) -> None:
        self._transport = transport
        self._path = "/v1/solutions/" + id
        self._names: dict[str, list[str]] = {}
        job = job or {}
        self.id = id
        self.label: str = job.get("label", "")
        self.sampling: dict[str, Any] = dict(job.get("sampling") or {})

        self.document = self._get("", budget)
        self.warnings: list[str] = list(
            dict.fromkeys(job.get("warnings", []) + self.document.get("warnings", [])))
        super().__init__(self.document["adm"], self.document["punctures"],
                         self._get("/horizons", budget)["horizons"])
        accuracy = self.document["accuracy"]
        self.request: Document = self.document["request"]
        self.estimated_error: float = accuracy["estimated_error"]
        self.resolution: tuple[int, ...] = tuple(accuracy["resolution"])
        self.orbit = Orbit(self.document["orbit"]) if "orbit" in self.document else None
        self.seeds = [Seed(seed) for seed in self.document.get("seeds", [])]
        for message in self.warnings:
            warn(message)

    def __repr__(self) -> str:
        return (f"<Solution {self.id[:12]}: {len(self.punctures)} hole(s), ADM mass "
                f"{self.adm_mass:.10g}, estimated error {self.estimated_error:.1e}>")

    @property
    def url(self) -> str:
        """Where the web page shows this solution, or "" if it is not a daemon's."""
        return self._transport.url and f"{self._transport.url}/#/solutions/{self.id}"

    @property
    def explicit_request(self) -> Document:
        """A new copy of the request, with positions and momenta in place of `orbit`, to edit."""
        request: Document = copy.deepcopy(self.document["explicit_request"])
        return request

    def points(self, points: ArrayLike, fields: Fields = "psi", *, timeout: float | None = None,
               **sampling: Any) -> dict[str, Array]:
        """Fields by name. For points of shape (..., 3), each has the shape (...)."""
        budget = self._transport.budget(timeout)
        coordinates = np.asarray(points, dtype=float)
        if coordinates.shape[-1:] != (3,):
            raise InvalidRequest(f"points: the shape is {coordinates.shape}, but the last axis "
                                 "must hold x, y and z", {"code": "invalid", "field": "points"})
        flat = coordinates.reshape(-1, 3)
        names = self._field_names(fields, budget)
        options = query({**self.sampling, **sampling, "fields": names})
        values = np.empty((len(names), len(flat)))
        for start in range(0, len(flat), POINTS_PER_CALL):
            part = slice(start, start + POINTS_PER_CALL)
            call = Call("POST", self._path + "/points", options, npy_bytes(flat[part]))
            self._transport.fill(call, values[:, part], budget)
        return {name: row.reshape(coordinates.shape[:-1]) for name, row in zip(names, values)}

    def grid(self, origin: ArrayLike, spacing: ArrayLike, shape: ArrayLike, fields: Fields = "psi",
             *, centering: str = "vertex", timeout: float | None = None, **sampling: Any) -> Grid:
        """Fields on a box, each of shape (nz, ny, nx).

        `origin` is the lower corner. It, `spacing` and `shape` take one value, or one for each of
        x, y and z. Point i is at origin + i spacing, or half a spacing further for "cell".
        """
        budget = self._transport.budget(timeout)
        names = self._field_names(fields, budget)
        call = self._grid_call(dict(sampling, origin=origin, spacing=spacing, shape=shape,
                                    centering=centering, fields=names, format="npy"))
        corner, steps, counts = _three(origin), _three(spacing), _three(shape)
        values = self._transport.array(call, (len(names), *map(int, counts[::-1])), budget)
        shift = 0.5 if centering == "cell" else 0.0
        x, y, z = (first + (np.arange(count) + shift) * step
                   for first, step, count in zip(corner, steps, counts))
        return Grid(dict(zip(names, values)), x, y, z)

    def download(self, path: FilePath, format: str | None = None, *, timeout: float | None = None,
                 **options: Any) -> Path:
        """Saves a file, in the format that its suffix names unless `format` is given.

        "punc" is the spectral solution for libpuncture, and "bbh" is TwoPunctures.bbh. "hdf5",
        "npy", "vti", "json", "csv", "tsv" and "txt" hold fields, and take the options of `grid`;
        "hdf5" may take `boxes`, `levels` or a `hierarchy` instead of one box. "vthb" is a hierarchy
        for ParaView: an index with a folder beside it or, unless the name ends in .vthb, a tar
        archive of both. With no options, "json" is the solution document.
        """
        target = Path(path).expanduser()
        format = format or FORMAT_OF_SUFFIX.get(target.suffix.lower())
        if format not in FORMAT_OF_SUFFIX.values():
            raise ValueError(f"end {target.name!r} in one of {', '.join(FORMAT_OF_SUFFIX)}, or set "
                             f"format to one of {', '.join(sorted({*FORMAT_OF_SUFFIX.values()}))}")
        if not target.parent.is_dir():
            raise FileNotFoundError(f"there is no directory {target.parent}")
        routes = {"punc": "/file", "bbh": "/bbh", "json": ""}
        if format in routes and not options:
            call = Call("GET", self._path + routes[format])
        elif format in ("punc", "bbh"):
            raise ValueError(f"a {format} file holds no grid, so it takes no {', '.join(options)}")
        else:
            named = {"name": target.stem} if format == "vthb" else {}
            call = self._grid_call({"format": format, **options, **named})
        budget = self._transport.budget(timeout)
        if format == "vthb" and target.suffix.lower() == ".vthb":
            save_unpacked(lambda archive: self._transport.save(call, archive, budget), target)
        else:
            self._transport.save(call, target, budget)
        return target

    def eccentricity(self, *tracks: Track, start: float | None = None, end: float | None = None,
                     timeout: float | None = None) -> Eccentricity:
        """Fits the track of an evolution of this data, and corrects the momenta.

        A track is the path of a tracker's file or of a run's folder, a list of such paths, or an
        array with rows of t x0 y0 z0 x1 y1 z1. `start` and `end` are the times to fit.
        """
        files = TrackFiles(tracks)
        call = Call("POST", self._path + "/eccentricity", query({"from": start, "to": end}),
                    files.body)
        try:
            return Eccentricity(self._transport.json(call, self._transport.budget(timeout)))
        except InvalidRequest as error:
            raise files.reworded(error) from None

    def widened_horizons(self, throat: float, *, timeout: float | None = None) -> list[Horizon]:
        """`horizons`, with the coordinate radii of data that is sampled with this `throat`."""
        document = self._get("/horizons", self._transport.budget(timeout), throat=throat)
        return [Horizon(horizon) for horizon in document["horizons"]]

    def surface(self, index: int, n_theta: int = 33, n_phi: int = 64, *,
                throat: float | None = None,
                timeout: float | None = None) -> Surface:
        """The shape of `horizons[index]`, in data that is sampled with this `throat`."""
        index = range(len(self.horizons))[index]
        document = self._get(f"/horizons/{index}/surface", self._transport.budget(timeout),
                             n_theta=n_theta, n_phi=n_phi, throat=throat)
        return Surface(*(np.array(document[name], dtype=float)
                         for name in ("center", "theta", "phi", "radius")))

    def constraints(self, *, timeout: float | None = None) -> Document:
        """The relative violations of the constraints, and the ADM surface integrals."""
        return self._get("/constraints", self._transport.budget(timeout))

    def plan(self, quality: str = "standard", *, throat: float | None = None,
             timeout: float | None = None) -> Document:
        """The forecast, mesh and cost of an evolution, in "draft", "standard" or "high" quality."""
        return self._get("/plan", self._transport.budget(timeout), quality=quality, throat=throat)

    def parameter_file(self, code: str, quality: str = "standard", *, throat: float | None = None,
                       label: str | None = None, timeout: float | None = None) -> str:
        """The text of a file that makes an evolution code carry out the plan.

        `code` is "einstein_toolkit", "athenak", "grchombo" or "amss_ncku".
        """
        return self.ask("plan", code=code, quality=quality, throat=throat, label=label,
                        timeout=timeout).decode()

    def spectrum(self, *, timeout: float | None = None) -> list[Array]:
        """For each of the three spectral axes, the largest coefficient of each order."""
        axes = self._get("/spectrum", self._transport.budget(timeout))["axes"]
        return [np.array(axis, dtype=float) for axis in axes]

    def derivatives(self, by: str | Sequence[str] | None = None, *, horizons: bool = True,
                    timeout: float | None = None) -> Derivatives:
        """How the measures change with numbers of the request, each with an estimated error.

        `by` names numbers or parts of the request, such as "punctures[0].charge",
        "punctures[1].spin" or "orbit". None is all of them. Each takes about seven solves.
        """
        budget = self._transport.budget(timeout)
        parts = by if by is None or isinstance(by, str) else ",".join(by)
        calls = [Call("GET", self._path + "/derivatives",
                      query({"by": name, "horizons": bool(horizons)}), slow=True)
                 for name in self._get("/numbers", budget, by=parts)["by"]]
        entries = (each["derivatives"][0] for each in self._transport.json_of_each(calls, budget))
        return Derivatives((entry["by"], Derivative(entry)) for entry in entries)

    def ask(self, question: str = "", body: bytes | Mapping[str, Any] | None = None, *,
            timeout: float | None = None, **parameters: Any) -> bytes:
        """The bytes that a route under the solution gives, with or without a daemon.

        For example, `ask("horizons/0/surface", n_theta=5)` or `ask("points", {"points": [...]})`.
        """
        call = Call("GET" if body is None else "POST",
                    self._path + (question and "/" + quote(question)), query(parameters),
                    json_body(body) if isinstance(body, Mapping) else body, slow=True)
        return self._transport.content(call, self._transport.budget(timeout))

    def plot(self, field: str = "psi", plane: str | None = None, *, extent: float | None = None,
             center: ArrayLike | None = None, resolution: int = 300, horizons: bool = True,
             field_lines: bool = True, ax: Axes | None = None, **sampling: Any) -> Axes:
        """Draws a slice with a colour bar, horizon outlines and electric field lines.

        `plane` is "xy", "xz" or "yz"; the default passes through the holes, and may be oblique.
        The picture reaches `extent` each way from `center`, in `resolution` points. This needs
        Matplotlib.
        """
        from . import _plot
        from ._plane import choose_plane

        view = choose_plane(self.punctures, self.horizons, plane, center, extent)
        return _plot.draw_slice(self, view, field, resolution, horizons, field_lines, ax, sampling)

    def _get(self, route: str, budget: Budget, **options: Any) -> Document:
        return self._transport.json(Call("GET", self._path + route, query(options)), budget)

    def _grid_call(self, options: dict[str, Any]) -> Call:
        options = {**self.sampling, **options}
        if options.keys() & {"boxes", "levels", "hierarchy"}:
            return Call("POST", self._path + "/grid", body=json_body(options))
        return Call("GET", self._path + "/grid", query(options))

    def _field_names(self, fields: Fields, budget: Budget) -> list[str]:
        """An npy reply has no names, so a JSON one for a single point says how groups expand."""
        wanted = fields if isinstance(fields, str) else ",".join(fields)
        if wanted not in self._names:
            clear = np.max([hole.position + hole.bare_mass for hole in self.punctures], axis=0)
            call = Call("POST", self._path + "/points", {"fields": wanted},
                        json_body({"points": [clear]}))
            self._names[wanted] = list(self._transport.json(call, budget)["fields"])
        return self._names[wanted]


def _three(value: ArrayLike) -> Array:
    """One value stands for three. Any other count is for the daemon to refuse."""
    array = np.ravel(np.asarray(value, dtype=float))
    return np.repeat(array, 3) if array.size == 1 else array
