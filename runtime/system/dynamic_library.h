/* Loading the solvers' and the workbooks' libraries takes longer than compiling most models, so each is loaded when it
 * is first called. The other headers here redirect their functions' names; configure finds their files' names. */
#ifndef ECHELON_SYSTEM_DYNAMIC_LIBRARY_H
#define ECHELON_SYSTEM_DYNAMIC_LIBRARY_H

typedef void AnyFunction(void);

/* Both end the program with a message if the library cannot be loaded. */
void library_load(const char *library);
/* It looks the name up every time, so keep the call out of a tight loop. */
AnyFunction *library_function(const char *library, const char *name);

/* The function, with the type that its own header gives it. */
#define ON_DEMAND(library, name) ((__typeof__(name) *)library_function(library, #name))

#endif
