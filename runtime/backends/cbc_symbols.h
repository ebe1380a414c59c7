/* The functions of CBC that Echelon calls, each found on demand. */
#ifndef ECHELON_BACKENDS_CBC_SYMBOLS_H
#define ECHELON_BACKENDS_CBC_SYMBOLS_H

#include "runtime/system/dynamic_library.h"

#include <Cbc_C_Interface.h>

#define Cbc_addSOS ON_DEMAND(CBC_LIBRARY, Cbc_addSOS)
#define Cbc_bestSolution ON_DEMAND(CBC_LIBRARY, Cbc_bestSolution)
#define Cbc_deleteModel ON_DEMAND(CBC_LIBRARY, Cbc_deleteModel)
#define Cbc_getBestPossibleObjValue ON_DEMAND(CBC_LIBRARY, Cbc_getBestPossibleObjValue)
#define Cbc_getIterationCount ON_DEMAND(CBC_LIBRARY, Cbc_getIterationCount)
#define Cbc_getNodeCount ON_DEMAND(CBC_LIBRARY, Cbc_getNodeCount)
#define Cbc_getObjValue ON_DEMAND(CBC_LIBRARY, Cbc_getObjValue)
#define Cbc_isAbandoned ON_DEMAND(CBC_LIBRARY, Cbc_isAbandoned)
#define Cbc_loadProblem ON_DEMAND(CBC_LIBRARY, Cbc_loadProblem)
#define Cbc_newModel ON_DEMAND(CBC_LIBRARY, Cbc_newModel)
#define Cbc_secondaryStatus ON_DEMAND(CBC_LIBRARY, Cbc_secondaryStatus)
#define Cbc_setColName ON_DEMAND(CBC_LIBRARY, Cbc_setColName)
#define Cbc_setInteger ON_DEMAND(CBC_LIBRARY, Cbc_setInteger)
#define Cbc_setMIPStartI ON_DEMAND(CBC_LIBRARY, Cbc_setMIPStartI)
#define Cbc_setParameter ON_DEMAND(CBC_LIBRARY, Cbc_setParameter)
#define Cbc_setRowName ON_DEMAND(CBC_LIBRARY, Cbc_setRowName)
#define Cbc_solve ON_DEMAND(CBC_LIBRARY, Cbc_solve)
#define Cbc_status ON_DEMAND(CBC_LIBRARY, Cbc_status)

#endif
