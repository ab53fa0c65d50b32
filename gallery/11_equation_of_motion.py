"""The equation of motion on trees, (101).

The first term holds the tree of a1, where the paper prints F_0.
"""

import cmze_trees as ct

figure = ct.equation_of_motion(2, "tree", coefficients=False)

if __name__ == "__main__":
    ct.save(figure, "11_equation_of_motion.svg")
