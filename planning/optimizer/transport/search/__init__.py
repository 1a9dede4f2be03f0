"""Simulated annealing over the loading of the trucks, compiled by Numba."""
