# Changes that cannot alter any result, each with the reason. `make mutate` prints a change just as it is listed here.
# An entry that matches no change, or that a test does notice, is an error.
[]
