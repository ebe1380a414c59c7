#include "runtime/system/dynamic_library.h"

#include "lang/base/memory.h"

#include <dlfcn.h>
#include <errno.h>
#include <malloc.h>
#include <stdbool.h>
#include <stdio.h>

static AnyFunction *find(const char *name) {
    union {
        void *address;
        AnyFunction *function;
    } symbol = {dlsym(RTLD_DEFAULT, name)};
    return symbol.function;
}

static void require(bool found, const char *library) {
    if (!found) {
        fflush(stdout);
        fprintf(stderr,
                "echelon: error: cannot load the library %s: %s\n"
                "hint: check that it is installed, and that there is memory for it\n",
                library, dlerror());
        errno = ENOENT;
        quick_exit(EXIT_FAILURE);
    }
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

/* Where `new` fails, a C++ solver would abort, or catch the exception and report some other trouble. This calls
 * std::set_new_handler, so that it ends as any other allocation does. */
static void watch_over_new(void) {
    AnyFunction *set_new_handler = find("_ZSt15set_new_handlerPFvvE");
    if (set_new_handler)
        ((AnyFunction * (*)(AnyFunction *)) set_new_handler)(memory_exhausted);
}

void library_load(const char *library) {
    keep_freed_memory();
    require(dlopen(library, RTLD_LAZY | RTLD_GLOBAL), library);
    watch_over_new();
}

AnyFunction *library_function(const char *library, const char *name) {
    AnyFunction *function = find(name);
    if (!function) {
        library_load(library);
        function = find(name);
        require(function, library);
    }
    return function;
}
