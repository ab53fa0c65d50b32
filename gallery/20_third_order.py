"""F_3, one order beyond the paper."""

import cmze_trees as ct

figure = ct.Listing({"F_3": ct.solve(3)[3]})

if __name__ == "__main__":
    ct.save(figure, "20_third_order.svg")
