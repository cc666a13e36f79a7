package series

// Deflated ends the name of a series that travels without the price index that it was divided by.
const Deflated = ", deflated"
