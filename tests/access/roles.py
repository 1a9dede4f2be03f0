ANYONE = {"nobody", "admin", "supervisor", "shop", "picker", "driver"}
USERS = ANYONE - {"nobody"}
SUPERVISORS = {"admin", "supervisor"}
ORDER_TAKERS = SUPERVISORS | {"shop"}
