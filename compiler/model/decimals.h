/* Data are written in decimal and kept in binary. Where large ones cancel, their rounding is no longer small beside
 * what is left: 37959675.41 - 11217514.64 - 26742160.77 is -3.7e-9. */
#ifndef ECHELON_MODEL_DECIMALS_H
#define ECHELON_MODEL_DECIMALS_H

/* How far a datum may be from the number that was meant. It is 0 for one that binary holds exactly. */
double datum_rounding(double datum);
/* The short decimal within `rounding` of the value, if there is one; and otherwise the value plus `allowance`. */
double decimal_meant(double value, double rounding, double allowance);

#endif
