"""Names for the types of numbers, where ``float`` says too little."""

from typing import TypeAlias

import numpy as np

Floats: TypeAlias = float | np.ndarray
"""One number or an array of them. The arguments of one call broadcast against each other."""
Degrees: TypeAlias = float
