"""Six-node triangles over a mesh, from scikit-fem: their matrices, loads and seepage."""

import itertools
from dataclasses import replace
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike
from scipy import sparse
from scipy.spatial import cKDTree
from skfem import Basis, BilinearForm, ElementTriP2, ElementVector, LinearForm, MeshTri, MeshTri2, condense, solve
from skfem.helpers import ddot, div, dot, grad, sym_grad

from grundbau.calc.continuum.meshing import Triangles

if TYPE_CHECKING:
    from skfem.assembly.form.form import FormExtraParams
    from skfem.element import DiscreteField

POINTS = 3
"""Of integration in each triangle."""


@BilinearForm
def _elasticity(trial: "DiscreteField", test: "DiscreteField", given: "FormExtraParams") -> np.ndarray:
    return given.bulk * div(trial) * div(test) + 2 * given.shear * ddot(sym_grad(trial), sym_grad(test))


@BilinearForm
def _conduction(trial: "DiscreteField", test: "DiscreteField", given: "FormExtraParams") -> np.ndarray:
    return given.permeability * dot(grad(trial), grad(test))


@LinearForm
def _body_force(test: "DiscreteField", given: "FormExtraParams") -> np.ndarray:
    return given.across * test[0] + given.up * test[1]


class Domain:
    """Node n moves by the unknowns 2·n and 2·n + 1. Values at points come triangle by triangle."""

    def __init__(self, triangles: Triangles) -> None:
        plain = MeshTri(np.ascontiguousarray(triangles.points.T), np.ascontiguousarray(triangles.corners.T))
        self.corners, self._count = plain.t.T, len(triangles.points)
        self._edges = {pair: self._count + n for n, pair in enumerate(map(tuple, np.sort(plain.facets.T).tolist()))}
        mesh = MeshTri2.from_mesh(plain)
        self.nodes = np.array(mesh.doflocs.T)
        for chain, middles in zip(triangles.chains, triangles.middles, strict=True):
            self.nodes[self.along(chain)[:, 1]] = middles
        self._scalar = Basis(replace(mesh, doflocs=np.ascontiguousarray(self.nodes.T)), ElementTriP2(), intorder=2)
        self._vector = self._scalar.with_element(ElementVector(ElementTriP2()))
        self.triangle_nodes = self._scalar.element_dofs.T
        """The corners, then the middles of the edges 1-2, 2-3 and 1-3."""
        self.points = np.asarray(self._scalar.global_coordinates()).reshape(2, -1).T
        self.weights = self._scalar.dx.ravel()
        self.centres = self.nodes[self.corners].mean(axis=1)

    @property
    def size(self) -> int:
        """The number of its unknowns; those of structures follow."""
        return 2 * len(self.nodes)

    def along(self, chain: ArrayLike) -> np.ndarray:
        """Start, middle and end node of each edge of a chain of corners."""
        corners = np.asarray(chain).tolist()
        return np.array([(a, self._edges[min(a, b), max(a, b)], b) for a, b in itertools.pairwise(corners)])

    def outline(self, chosen: np.ndarray) -> np.ndarray:
        """Start, middle and end node of the edges round the chosen triangles."""
        edges = self.triangle_nodes[chosen][:, [0, 3, 1, 1, 4, 2, 0, 5, 2]].reshape(-1, 3)
        return edges[np.bincount(edges[:, 1])[edges[:, 1]] == 1]

    @cached_property
    def gradient(self) -> tuple[sparse.spmatrix, sparse.spmatrix]:
        """From values at the nodes to their derivatives by x and by y at the points."""
        slopes = np.array([shape[0].grad for shape in self._scalar.basis])
        rows = np.broadcast_to(np.arange(len(self.points)).reshape(-1, POINTS), slopes[:, 0].shape)
        columns = np.broadcast_to(self._scalar.element_dofs[:, :, None], rows.shape)
        by_x, by_y = (sparse.csr_matrix((slopes[:, k].ravel(), (rows.ravel(), columns.ravel()))) for k in (0, 1))
        return by_x, by_y

    @cached_property
    def strain(self) -> sparse.spmatrix:
        """From the unknowns to ε_xx, ε_yy and γ_xy, each at all points."""
        (by_x, by_y), across, up = self.gradient, [[1, 0]], [[0, 1]]
        rows = sparse.kron(by_x, across), sparse.kron(by_y, up), sparse.kron(by_y, across) + sparse.kron(by_x, up)
        operator = sparse.vstack(rows, format="csr")
        operator.eliminate_zeros()
        return operator

    def stiffness(self, bulk: np.ndarray, shear: np.ndarray) -> sparse.spmatrix:
        """For Lamé's constants at the points."""
        return _elasticity.assemble(self._vector, bulk=bulk.reshape(-1, POINTS), shear=shear.reshape(-1, POINTS))

    def body_force(self, across: np.ndarray, up: np.ndarray) -> np.ndarray:
        """The forces on the unknowns, from those on a cubic metre at the points."""
        return _body_force.assemble(self._vector, across=across.reshape(-1, POINTS), up=up.reshape(-1, POINTS))

    def heads(self, permeability: np.ndarray, nodes: np.ndarray, given: np.ndarray) -> np.ndarray:
        """Of steady flow, at all nodes. ``given`` has a head for each node, of which those at ``nodes`` hold."""
        matrix = _conduction.assemble(self._scalar, permeability=permeability.reshape(-1, POINTS) / permeability.max())
        held = np.union1d(nodes, np.flatnonzero(matrix.diagonal() == 0))
        return solve(*condense(matrix, x=np.array(given, float), D=held)) if len(held) < len(given) else given

    def probes(self, points: ArrayLike, among: np.ndarray | None = None) -> sparse.spmatrix:
        """From values at the nodes to those at other points. One outside takes the nearest triangle's edge."""
        points = np.asarray(points, float)
        chosen = np.arange(len(self.corners)) if among is None else np.flatnonzero(among)
        near = chosen[cKDTree(self.centres[chosen]).query(points, list(range(1, min(len(chosen), 16) + 1)))[1]]
        corners = self.nodes[self.corners[near]]
        axes = np.swapaxes(corners[:, :, 1:] - corners[:, :, :1], 2, 3)
        local = np.linalg.solve(axes, (points[:, None] - corners[:, :, 0])[..., None])[..., 0]
        shares = np.concatenate([1 - local.sum(axis=2, keepdims=True), local], axis=2)
        rows, best = np.arange(len(points)), shares.min(axis=2).argmax(axis=1)
        shares = np.maximum(shares[rows, best], 0)
        local = (shares / shares.sum(axis=1, keepdims=True))[:, 1:].T
        values = np.array([self._scalar.elem.lbasis(local, shape)[0] for shape in range(6)]).T
        places = np.repeat(rows, 6), self.triangle_nodes[near[rows, best]].ravel()
        return sparse.csr_matrix((values.ravel(), places), (len(points), len(self.nodes)))

    def supports(self) -> np.ndarray:
        """The unknowns that rollers at both sides and a fixed base hold."""
        x, y = self.nodes.T
        base = y < y.min() + 1e-6
        return np.flatnonzero(np.column_stack([(x < x.min() + 1e-6) | (x > x.max() - 1e-6) | base, base]))
