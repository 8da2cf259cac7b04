"""The product of many vectors with one matrix."""

from math import prod

from coldframe.sections.mesh import Floats


def times(vectors: Floats, matrix: Floats) -> Floats:
    """`vectors @ matrix`, as one product. NumPy would take one for each combination, which is several times slower."""
    return (vectors.reshape(prod(vectors.shape[:-1]), len(matrix)) @ matrix).reshape(
        *vectors.shape[:-1], matrix.shape[1]
    )
