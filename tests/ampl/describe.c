/* Prints what the AMPL Solver Library finds in an NL file, with values and derivatives at its starting point. Each line
 * is a name, a property and a number, with tabs between them. */
#include <ampl-netlib-solvers/asl.h>

static void print(const char *name, const char *property, double value) {
    printf("%s\t%s\t%.17g\n", name, property, value);
}

/* The integers are the last of each group of variables. */
static int is_integer(const ASL *asl, int i) {
    return (i >= nlvb - nlvbi && i < nlvb) || (i >= nlvc - nlvci && i < nlvc) || (i >= nlvo - nlvoi && i < nlvo) ||
           i >= n_var - nbv - niv;
}

static void describe_variables(ASL *asl) {
    const real *sets = suf_get("sosno", ASL_Sufkind_var)->u.r, *places = suf_get("ref", ASL_Sufkind_var)->u.r;
    const int *priorities = suf_get("priority", ASL_Sufkind_var)->u.i;
    for (int i = 0; i < n_var; i++) {
        print(var_name(i), ".lower", LUv[i]);
        print(var_name(i), ".upper", Uvx[i]);
        print(var_name(i), ".integer", is_integer(asl, i));
        print(var_name(i), ".set", sets ? sets[i] : 0);
        print(var_name(i), ".place", places ? places[i] : 0);
        print(var_name(i), ".priority", priorities ? priorities[i] : 0);
    }
}

static void describe_rows(ASL *asl) {
    real *jacobian = M1alloc(sizeof(real) * (size_t)(nzc + 1));
    jacval(X0, jacobian, NULL);
    for (int i = 0; i < n_con; i++) {
        print(con_name(i), ".value", conival(i, X0, NULL));
        print(con_name(i), ".lower", LUrhs[i]);
        print(con_name(i), ".upper", Urhsx[i]);
        print(con_name(i), ".nonlinear", i < nlc);
        for (const cgrad *entry = Cgrad[i]; entry; entry = entry->next)
            print(con_name(i), var_name(entry->varno), jacobian[entry->goff]);
    }
}

static void describe_objective(ASL *asl) {
    real *gradient = M1alloc(sizeof(real) * (size_t)n_var);
    print(obj_name(0), ".value", objval(0, X0, NULL));
    print(obj_name(0), ".maximise", objtype[0]);
    objgrd(0, X0, gradient, NULL);
    for (int i = 0; i < n_var; i++)
        print(obj_name(0), var_name(i), gradient[i]);
}

int main(int count, char **words) {
    if (count != 2)
        return 2;
    char set[] = "sosno", place[] = "ref", priority[] = "priority";
    SufDecl suffixes[] = {{set, NULL, ASL_Sufkind_var | ASL_Sufkind_real, 0},
                          {place, NULL, ASL_Sufkind_var | ASL_Sufkind_real, 0},
                          {priority, NULL, ASL_Sufkind_var, 0}};
    ASL *asl = ASL_alloc(ASL_read_fg);
    suf_declare(suffixes, 3);
    FILE *file = jac0dim(words[1], (fint)strlen(words[1]));
    X0 = M1zapalloc(sizeof(real) * (size_t)n_var);
    Uvx = M1alloc(sizeof(real) * (size_t)n_var);
    Urhsx = M1alloc(sizeof(real) * (size_t)(n_con + 1));
    fg_read(file, 0);
    describe_variables(asl);
    describe_rows(asl);
    describe_objective(asl);
    ASL_free(&asl);
    return 0;
}
