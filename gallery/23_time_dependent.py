"""The time-dependent pair that converges to the kernel, in black and white."""

import cmze_trees as ct

figure = ct.solve_time_dependent(2)
style = {"monochrome": True}

if __name__ == "__main__":
    ct.save(figure, "23_time_dependent.svg", **style)
