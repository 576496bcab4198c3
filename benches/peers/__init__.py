"""Other solvers, and the plain models on which slotsat is compared with them."""
