"""Hopf algebras of trees and of words: coproducts, antipodes and characters."""

from ._algebra import Character, HopfAlgebra
from ._connes_kreimer import ConnesKreimer
from ._elements import Tensor, TreePolynomial
from ._faa_di_bruno import FaaDiBruno, solve_by_antipode
from ._functions import antipode, convolve, coproduct, counit, product, tensor
from ._subalgebra import Obstruction, SubalgebraCheck, check_subalgebra

__all__ = [
    "Character",
    "ConnesKreimer",
    "FaaDiBruno",
    "HopfAlgebra",
    "Obstruction",
    "SubalgebraCheck",
    "Tensor",
    "TreePolynomial",
    "antipode",
    "check_subalgebra",
    "convolve",
    "coproduct",
    "counit",
    "product",
    "solve_by_antipode",
    "tensor",
]
