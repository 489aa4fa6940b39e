"""Arrays that carry their exact slopes through arithmetic, so an equation is written only once."""

import numpy as np

from gearsel.physics.ehl.grid import Array


class Dual:
    """`slopes` has one axis more than `value`, in front: the variable that each slope is by."""

    __slots__ = ("slopes", "value")
    __array_ufunc__ = None  # Makes numpy leave `array * dual` to this class.

    def __init__(self, value: Array, slopes: Array) -> None:
        self.value, self.slopes = value, slopes

    def __add__(self, other: "Dual | Array | float") -> "Dual":
        if isinstance(other, Dual):
            return Dual(self.value + other.value, self.slopes + other.slopes)
        return Dual(self.value + other, self.slopes)

    def __sub__(self, other: "Dual | Array | float") -> "Dual":
        if isinstance(other, Dual):
            return Dual(self.value - other.value, self.slopes - other.slopes)
        return Dual(self.value - other, self.slopes)

    def __mul__(self, other: "Dual | Array | float") -> "Dual":
        if isinstance(other, Dual):
            slopes = self.slopes * other.value + other.slopes * self.value
            return Dual(self.value * other.value, slopes)
        return Dual(self.value * other, self.slopes * other)

    __radd__, __rmul__ = __add__, __mul__

    def __truediv__(self, other: "Dual | Array | float") -> "Dual":
        return self * other**-1.0

    def __pow__(self, exponent: float) -> "Dual":
        power = self.value**exponent
        return self.through(power, exponent * power / self.value)

    def __matmul__(self, matrix: Array) -> "Dual":
        return Dual(self.value @ matrix, self.slopes @ matrix)

    def through(self, value: Array, slope: Array) -> "Dual":
        """The chain rule, for a function with this value and slope at `self.value`."""
        return Dual(value, self.slopes * slope)

    def exp(self) -> "Dual":
        value = np.exp(self.value)
        return self.through(value, value)

    def log(self) -> "Dual":
        return self.through(np.log(self.value), 1 / self.value)

    def sinh(self) -> "Dual":
        return self.through(np.sinh(self.value), np.cosh(self.value))

    def arcsinh(self) -> "Dual":
        return self.through(np.arcsinh(self.value), 1 / np.hypot(1, self.value))
