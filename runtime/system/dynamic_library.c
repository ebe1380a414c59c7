#include "runtime/system/dynamic_library.h"

#include "runtime/system/installation.h"

#include <dlfcn.h>
#include <errno.h>
#include <stdio.h>

static void *required(void *found) {
    if (found)
        return found;
    (void)fflush(stdout);
    (void)fprintf(stderr,
                  "echelon: error: cannot load the library %s\n"
                  "hint: check that it is installed, and that there is memory for it\n",
                  dlerror());
    errno = ENOENT;
    quick_exit(EXIT_FAILURE);
}

Library *library_open(const char *file_name) {
    return required(dlopen(file_name, RTLD_LAZY));
}

AnyFunction *library_function(Library *library, const char *name) {
    union {
        void *address;
        AnyFunction *function;
    } symbol = {required(dlsym(library, name))};
    return symbol.function;
}

/* Once it is loaded, its bare name finds it. */
const void *module_table(const char *file_name, const char *table_name) {
    Library *module = dlopen(file_name, RTLD_LAZY | RTLD_NOLOAD);
    if (!module) {
        Text path = {0};
        installation_append_module(&path, file_name);
        module = library_open(text_string(&path));
        text_free(&path);
    }
    return required(dlsym(module, table_name));
}
