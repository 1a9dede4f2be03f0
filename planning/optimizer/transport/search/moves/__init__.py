"""The compiled part of the search. No move ever leaves a truck overloaded."""
