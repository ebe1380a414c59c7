/* The functions of Clp that Echelon calls, each found on demand. */
#ifndef ECHELON_BACKENDS_CLP_SYMBOLS_H
#define ECHELON_BACKENDS_CLP_SYMBOLS_H

#include "runtime/system/dynamic_library.h"

#include <Clp_C_Interface.h>

#define ClpSolve_delete ON_DEMAND(CLP_LIBRARY, ClpSolve_delete)
#define ClpSolve_new ON_DEMAND(CLP_LIBRARY, ClpSolve_new)
#define ClpSolve_setPresolveType ON_DEMAND(CLP_LIBRARY, ClpSolve_setPresolveType)
#define ClpSolve_setSpecialOption ON_DEMAND(CLP_LIBRARY, ClpSolve_setSpecialOption)
#define Clp_columnLower ON_DEMAND(CLP_LIBRARY, Clp_columnLower)
#define Clp_columnUpper ON_DEMAND(CLP_LIBRARY, Clp_columnUpper)
#define Clp_copyinStatus ON_DEMAND(CLP_LIBRARY, Clp_copyinStatus)
#define Clp_deleteModel ON_DEMAND(CLP_LIBRARY, Clp_deleteModel)
#define Clp_dual ON_DEMAND(CLP_LIBRARY, Clp_dual)
#define Clp_dualColumnSolution ON_DEMAND(CLP_LIBRARY, Clp_dualColumnSolution)
#define Clp_freeRay ON_DEMAND(CLP_LIBRARY, Clp_freeRay)
#define Clp_getColSolution ON_DEMAND(CLP_LIBRARY, Clp_getColSolution)
#define Clp_getColumnStatus ON_DEMAND(CLP_LIBRARY, Clp_getColumnStatus)
#define Clp_getReducedCost ON_DEMAND(CLP_LIBRARY, Clp_getReducedCost)
#define Clp_getRowActivity ON_DEMAND(CLP_LIBRARY, Clp_getRowActivity)
#define Clp_getRowPrice ON_DEMAND(CLP_LIBRARY, Clp_getRowPrice)
#define Clp_getRowStatus ON_DEMAND(CLP_LIBRARY, Clp_getRowStatus)
#define Clp_infeasibilityRay ON_DEMAND(CLP_LIBRARY, Clp_infeasibilityRay)
#define Clp_initialSolveWithOptions ON_DEMAND(CLP_LIBRARY, Clp_initialSolveWithOptions)
#define Clp_loadProblem ON_DEMAND(CLP_LIBRARY, Clp_loadProblem)
#define Clp_newModel ON_DEMAND(CLP_LIBRARY, Clp_newModel)
#define Clp_numberIterations ON_DEMAND(CLP_LIBRARY, Clp_numberIterations)
#define Clp_objective ON_DEMAND(CLP_LIBRARY, Clp_objective)
#define Clp_primal ON_DEMAND(CLP_LIBRARY, Clp_primal)
#define Clp_primalColumnSolution ON_DEMAND(CLP_LIBRARY, Clp_primalColumnSolution)
#define Clp_primalTolerance ON_DEMAND(CLP_LIBRARY, Clp_primalTolerance)
#define Clp_rowLower ON_DEMAND(CLP_LIBRARY, Clp_rowLower)
#define Clp_rowUpper ON_DEMAND(CLP_LIBRARY, Clp_rowUpper)
#define Clp_scaling ON_DEMAND(CLP_LIBRARY, Clp_scaling)
#define Clp_scalingFlag ON_DEMAND(CLP_LIBRARY, Clp_scalingFlag)
#define Clp_secondaryStatus ON_DEMAND(CLP_LIBRARY, Clp_secondaryStatus)
#define Clp_setDualTolerance ON_DEMAND(CLP_LIBRARY, Clp_setDualTolerance)
#define Clp_setLogLevel ON_DEMAND(CLP_LIBRARY, Clp_setLogLevel)
#define Clp_setMaximumSeconds ON_DEMAND(CLP_LIBRARY, Clp_setMaximumSeconds)
#define Clp_setPerturbation ON_DEMAND(CLP_LIBRARY, Clp_setPerturbation)
#define Clp_setPrimalTolerance ON_DEMAND(CLP_LIBRARY, Clp_setPrimalTolerance)
#define Clp_status ON_DEMAND(CLP_LIBRARY, Clp_status)
#define Clp_statusArray ON_DEMAND(CLP_LIBRARY, Clp_statusArray)
#define Clp_statusExists ON_DEMAND(CLP_LIBRARY, Clp_statusExists)
#define Clp_unboundedRay ON_DEMAND(CLP_LIBRARY, Clp_unboundedRay)

#endif
