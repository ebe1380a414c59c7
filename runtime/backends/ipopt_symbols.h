/* The functions of Ipopt that Echelon calls. */
#ifndef ECHELON_BACKENDS_IPOPT_SYMBOLS_H
#define ECHELON_BACKENDS_IPOPT_SYMBOLS_H

#include "runtime/system/dynamic_library.h"

/* Ipopt has an Index of its own, which is an int. */
#define Index IpoptIndex
#include <IpStdCInterface.h>
#undef Index

#define EACH_IPOPT_FUNCTION(X)                                                                                         \
    X(AddIpoptIntOption)                                                                                               \
    X(AddIpoptNumOption)                                                                                               \
    X(AddIpoptStrOption)                                                                                               \
    X(CreateIpoptProblem)                                                                                              \
    X(FreeIpoptProblem)                                                                                                \
    X(IpoptSolve)                                                                                                      \
    X(SetIntermediateCallback)

LIBRARY_TABLE(IpoptFunctions, ipopt_functions, IPOPT_LIBRARY, EACH_IPOPT_FUNCTION)

#endif
