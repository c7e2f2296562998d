"""Writes the two-way references beside this file, from the waveguides in cases.json.

It solves the axisymmetric Helmholtz equation, backscatter included, by fifth-degree spectral
elements on a mesh that follows the seabed. It shares nothing with paraxial. It needs NumPy and SciPy.
"""

import json
from pathlib import Path

import numpy as np
from numpy.polynomial import legendre
from scipy import sparse
from scipy.sparse.linalg import splu

DEGREE, ELEMENTS_PER_WAVELENGTH, WATER = 5, 1.3, {"speed": 1500, "density": 1, "attenuation": 0}

polynomial = legendre.Legendre.basis(DEGREE)
points = np.concatenate([[-1], polynomial.deriv().roots(), [1]])
weights = 2 / (DEGREE * (DEGREE + 1) * polynomial(points) ** 2)
to_series = np.linalg.inv(legendre.legvander(points, DEGREE))
slopes = np.array([legendre.Legendre.basis(n).deriv()(points) for n in range(DEGREE + 1)]).T @ to_series
along, down = np.kron(slopes, np.eye(DEGREE + 1)), np.kron(np.eye(DEGREE + 1), slopes)


def shapes(value, start, end):
    return (legendre.legvander([2 * (value - start) / (end - start) - 1], DEGREE) @ to_series)[0]


def solve(case):
    """Gives the function that takes a range and a depth, and returns the pressure there."""
    wavelength, bathymetry = WATER["speed"] / case["frequency"], np.array(case["bathymetry"], float)
    count = lambda length: int(np.ceil(length * ELEMENTS_PER_WAVELENGTH / wavelength))
    seabed = lambda r: np.interp(r, *bathymetry.T)

    # Beyond `far` and below `floor` the coordinates turn complex, which absorbs.
    far = case["range"] + 3 * wavelength
    corners = sorted({0, far, far + 4 * wavelength, *(r for r in bathymetry[:, 0] if r < far)})
    edges = np.unique(np.concatenate([np.linspace(a, b, count(b - a) + 1) for a, b in zip(corners, corners[1:])]))
    bases = np.cumsum([0] + [layer["thickness"] for layer in case["layers"]])
    floor = bathymetry[:, 1].max() + bases[-1] + 6 * wavelength
    levels = lambda r: [0 * r, *(seabed(r) + base for base in bases), floor + 0 * r, floor + 8 * wavelength + 0 * r]
    materials = [WATER, *case["layers"], case["halfspace"], case["halfspace"]]
    counts = [count(span.max()) for span in np.diff(levels(edges), axis=0)]
    rows = [(zone, row / n, (row + 1) / n) for zone, n in enumerate(counts) for row in range(n)]
    depth_at = lambda r, zone, share: levels(r)[zone] + share * (levels(r)[zone + 1] - levels(r)[zone])

    height = len(rows) * DEGREE + 1
    size = ((len(edges) - 1) * DEGREE + 1) * height
    local = np.arange(DEGREE + 1)
    nodes = lambda column, row: ((column * DEGREE + local)[:, None] * height + row * DEGREE + local).ravel()
    entries = []
    for column, (left, right) in enumerate(zip(edges, edges[1:])):
        ranges = np.repeat(left + (points + 1) / 2 * (right - left), DEGREE + 1)
        r = ranges + 2j * wavelength * (np.maximum(ranges - far, 0) / (4 * wavelength)) ** 3
        for row, (zone, top, base) in enumerate(rows):
            z = depth_at(ranges, zone, np.tile(top + (points + 1) / 2 * (base - top), DEGREE + 1))
            z = z + (4 + 8j) * wavelength * (np.maximum(z - floor, 0) / (8 * wavelength)) ** 3
            d_dz = down / (down @ z)[:, None]
            d_dr = (along - (along @ z)[:, None] * d_dz) / (along @ r)[:, None]
            material = materials[zone]
            volume = np.kron(weights, weights) * (along @ r) * (down @ z) * r / material["density"]
            k = 2 * np.pi * case["frequency"] / material["speed"] * (1 + 1j * material["attenuation"] / 54.575)
            block = d_dr.T * volume @ d_dr + d_dz.T * volume @ d_dz - np.diag(volume * k**2)
            at = nodes(column, row)
            entries.append((block.ravel(), np.repeat(at, len(at)), np.tile(at, len(at))))
    values, *places = map(np.concatenate, zip(*entries))
    matrix = sparse.csc_matrix((values, places), shape=(size, size))
    matrix.eliminate_zeros()

    def stencil(r, z):
        column = np.searchsorted(edges, r, "right") - 1
        for row, (zone, top, base) in enumerate(rows):
            if z <= depth_at(r, zone, base):
                vertical = shapes(z, depth_at(r, zone, top), depth_at(r, zone, base))
                return nodes(column, row), np.kron(shapes(r, *edges[column : column + 2]), vertical)

    # exp(ikR)/R has the source 4π·δ, of which one radian holds 2.
    load, field = np.zeros((2, size), complex)
    at, shares = stencil(0.0, case["source"])
    load[at] = 2 * shares
    free = np.arange(size) % height != 0
    field[free] = splu(matrix[free][:, free], "MMD_AT_PLUS_A", 0.01).solve(load[free])
    return lambda r, z: field[stencil(r, z)[0]] @ stencil(r, z)[1]


folder = Path(__file__).parent
for name, case in json.loads((folder / "cases.json").read_text()).items():
    pressure = solve(case)
    lines = ["range_m,re,im"]
    for r in np.arange(500.0, case["range"] + 1, 50):
        p = pressure(r, case["receiver"])
        lines.append(f"{r:.0f},{p.real:.4e},{p.imag:.4e}")
    (folder / f"{name}.csv").write_text("\n".join(lines) + "\n")
