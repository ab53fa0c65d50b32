"""The even case, Corollary 3.1."""

import cmze_trees as ct

figure = ct.solve(3, even=True)

if __name__ == "__main__":
    ct.save(figure, "21_even_case.svg")
