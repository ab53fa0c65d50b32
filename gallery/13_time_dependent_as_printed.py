"""The time-dependent pair as (70) and (76) define it: (105) and (106).

The inverses of F_n(s) stand on the left, as in (73), and each P beside an inverse is absorbed.
"""

import cmze_trees as ct

figure = ct.solve_time_dependent(2, as_printed=True)

if __name__ == "__main__":
    ct.save(figure, "13_time_dependent_as_printed.svg")
