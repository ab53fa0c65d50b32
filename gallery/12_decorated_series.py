"""The decorated generating functions, (102)."""

import cmze_trees as ct
from cmze_trees.render import GRAFT, Bracket, Equation, Lines, Math, series

yellow, green, pink = (ct.decorate((), colour) for colour in ("yellow", "green", "pink"))
black = [ct.forest("bell1", n) for n in range(3)]
red = [ct.decorate(forest, "red") for forest in black]
# With -QL for QL, a tree takes one minus sign for each layer.
signed = [sum((-1) ** k * part for k, part in forest.by_height().items()) for forest in red]
figure = Lines(
    Equation(Math(r"C_{\tilde{B}}(t)"), yellow, GRAFT, Bracket(series(black)), GRAFT, yellow),
    Equation(Math(r"C_{\tilde{B}_1}(t,s)"), green, GRAFT, Bracket(series(red))),
    Equation(Math(r"C_{\tilde{B}_2}(s,t)"), Bracket(series(signed, "s")), GRAFT, pink),
)

if __name__ == "__main__":
    ct.save(figure, "12_decorated_series.svg")
