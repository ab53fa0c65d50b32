"""The solution of C_P = F(C), (97).

The last term of F_1 has the hollow chain of two nodes; the paper prints three.
"""

import cmze_trees as ct

figure = ct.solve(2)

if __name__ == "__main__":
    ct.save(figure, "08_solution.svg")
