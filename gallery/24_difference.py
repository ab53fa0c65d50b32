"""What a comparison finds in the printed F_1 of (97)."""

import cmze_trees as ct

figure = ct.compare("a1^2 - a1 a2 a1^-1 - a2 + a3 a1^-2", "F(1)")

if __name__ == "__main__":
    ct.save(figure, "24_difference.svg")
