/* The functions of Ipopt that Echelon calls, each found on demand. */
#ifndef ECHELON_BACKENDS_IPOPT_SYMBOLS_H
#define ECHELON_BACKENDS_IPOPT_SYMBOLS_H

#include "runtime/system/dynamic_library.h"

/* Ipopt has an Index of its own, which is an int. */
#define Index IpoptIndex
#include <IpStdCInterface.h>
#undef Index

#define AddIpoptIntOption ON_DEMAND(IPOPT_LIBRARY, AddIpoptIntOption)
#define AddIpoptNumOption ON_DEMAND(IPOPT_LIBRARY, AddIpoptNumOption)
#define AddIpoptStrOption ON_DEMAND(IPOPT_LIBRARY, AddIpoptStrOption)
#define CreateIpoptProblem ON_DEMAND(IPOPT_LIBRARY, CreateIpoptProblem)
#define FreeIpoptProblem ON_DEMAND(IPOPT_LIBRARY, FreeIpoptProblem)
#define IpoptSolve ON_DEMAND(IPOPT_LIBRARY, IpoptSolve)
#define SetIntermediateCallback ON_DEMAND(IPOPT_LIBRARY, SetIntermediateCallback)

#endif
