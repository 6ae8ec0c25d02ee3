"""The elastic answer of all bodies to forces, exact also where contacts open and close."""

from collections.abc import Iterable

import numpy as np
from scipy import linalg, sparse
from scipy.optimize import nnls
from scipy.sparse.linalg import splu

from grundbau.calc.base.progress import checkpoint
from grundbau.calc.continuum.bodies import Body, Contacts


def widened(matrix: sparse.spmatrix, rows: int, columns: int) -> sparse.spmatrix:
    """Filled up with zeros."""
    matrix = matrix.tocoo()
    return sparse.csr_matrix((matrix.data, (matrix.row, matrix.col)), (rows, columns))


class ElasticSolver:
    """The matrix is factorised once, with all contacts closed.

    The forces that open contacts must give back then follow from a small problem of least squares without negative
    values. That needs no stiffness of the open system, so a ring may stand on a single point.
    """

    def __init__(self, bodies: Iterable[Body], size: int, held: np.ndarray) -> None:
        bodies = list(bodies)
        stiffnesses = (widened(body.stiffness(), size, size) for body in bodies)
        matrix = sum(stiffnesses, sparse.csr_matrix((size, size))).tocsc()
        self.free = np.setdiff1d(np.flatnonzero(matrix.diagonal() > 0), held)
        self._factors = splu(matrix[self.free][:, self.free], "MMD_AT_PLUS_A", 0.0, options={"SymmetricMode": True})
        contacts = [body for body in bodies if isinstance(body, Contacts)]
        self._open = np.zeros(sum(len(body.weights) for body in contacts), bool)
        if contacts:
            strains = sparse.vstack([widened(body.strain, len(body.weights), size) for body in contacts])
            self._closing = strains.tocsr()[:, self.free]
            self._springs = np.concatenate([body.moduli[0] * body.weights for body in contacts])
            checkpoint()
            self._moves = self._factors.solve(self._closing.T.toarray())
            self._opening = np.diag((1 + 1e-11) / self._springs) - self._closing @ self._moves
            self._root = linalg.cholesky((self._opening + self._opening.T) / 2)

    def movement(self, forces: np.ndarray, contacts: np.ndarray) -> np.ndarray:
        """Of the free unknowns, under forces on them. ``contacts`` has the force of each, negative for a gap."""
        if not contacts.size:
            return self._factors.solve(forces)
        closed = self._factors.solve(forces - self._closing.T @ np.minimum(contacts, 0))
        return closed - self._moves @ self._given_back(contacts / self._springs + self._closing @ closed)

    def _given_back(self, closure: np.ndarray) -> np.ndarray:
        """Mostly the same contacts are open as the last time."""
        forces, known = np.zeros(len(closure)), self._open
        forces[known] = -np.linalg.solve(self._opening[np.ix_(known, known)], closure[known])
        if forces.min() < 0 or ((closure + self._opening @ forces) * self._springs)[~known].min(initial=0) < -1e-6:
            target = -linalg.solve_triangular(self._root, closure, trans="T")
            scale = np.sqrt(self._springs.max())
            forces = nnls(self._root * scale, target * scale, maxiter=50 * len(closure))[0]
            self._open = forces > 0
        return forces
