/* Loading the solvers' and the workbooks' libraries takes longer than compiling most models, so each is loaded when it
 * is first needed. configure finds their files' names. */
#ifndef ECHELON_SYSTEM_DYNAMIC_LIBRARY_H
#define ECHELON_SYSTEM_DYNAMIC_LIBRARY_H

typedef struct Library Library;
typedef void AnyFunction(void);

/* Each ends the program with a message if it cannot, as a lack of memory does. To open one again costs little. */
Library *library_open(const char *file_name);
AnyFunction *library_function(Library *library, const char *name);
/* The table of functions in one of Echelon's own shared libraries. */
const void *module_table(const char *file_name, const char *table_name);

#define LIBRARY_FIELD(name) __typeof__(name) *name;
#define LIBRARY_FIND(name) .name = (__typeof__(name) *)library_function(library, #name),

/* Defines a table of the functions that EACH lists, with the types that their own header gives them, and the function
 * `load` that fills one. */
#define LIBRARY_TABLE(Functions, load, file_name, EACH)                                                                \
    typedef struct {                                                                                                   \
        EACH(LIBRARY_FIELD)                                                                                            \
    } Functions;                                                                                                       \
    static inline Functions load(void) {                                                                               \
        Library *library = library_open(file_name);                                                                    \
        return (Functions){EACH(LIBRARY_FIND)};                                                                        \
    }

#endif
