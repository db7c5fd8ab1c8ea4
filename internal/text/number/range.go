package number

// LeastNormal is the least positive double that has all its digits, about 2.2e-308.
const LeastNormal = 0x1p-1022
