"""What the numbers and positions in the transport arrays mean."""

NO_TRUCK = -1

# What an order takes up and a truck has room for: the boxes of three areas, home stops, orders.
MEASURES = 5
AREA_MEASURES = 3
HOMES, ORDERS = 3, 4

# What a trip is paid for.
TRIP, HOME, PICKUP, BOX = range(4)
