#include "runtime/libraries/demand.h"

#include <dlfcn.h>
#include <malloc.h>
#include <stdio.h>
#include <unistd.h>

static void *checked(void *found, const char *library) {
    if (!found) {
        fprintf(stderr,
                "echelon: error: cannot load the library %s: %s\n"
                "hint: check that it is installed, and that there is memory for it\n",
                library, dlerror());
        _exit(1);
    }
    return found;
}

/* The solvers take and free their work arrays in every solve. If those went back to the system each time, page faults
 * would take longer than the pivots. */
static void keep_freed_memory(void) {
#ifdef __GLIBC__
    enum { LARGEST_FROM_HEAP = 32 << 20, KEPT_BYTES = 256 << 20 };
    mallopt(M_MMAP_THRESHOLD, LARGEST_FROM_HEAP);
    mallopt(M_TRIM_THRESHOLD, KEPT_BYTES);
#endif
}

void library_load(const char *library) {
    keep_freed_memory();
    checked(dlopen(library, RTLD_LAZY | RTLD_GLOBAL), library);
}

AnyFunction *library_function(const char *library, const char *name) {
    union {
        void *address;
        AnyFunction *function;
    } symbol = {dlsym(RTLD_DEFAULT, name)};
    if (!symbol.address) {
        library_load(library);
        symbol.address = checked(dlsym(RTLD_DEFAULT, name), library);
    }
    return symbol.function;
}
