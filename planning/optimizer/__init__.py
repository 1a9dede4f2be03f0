"""Plans a problem, on plain data and without Django. Start reading at `solve.solve`."""
