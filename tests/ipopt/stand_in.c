/* The command loads these functions in the place of Ipopt's own. They solve nothing: they print the
 * problem, and then the values and derivatives that Ipopt would get at each point that standard input gives. Each line
 * of output is a word and numbers. */
#include <IpStdCInterface.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

enum { MOST_ENTRIES = 100000 };

struct IpoptProblemInfo {
    int variables, rows, jacobian_size, hessian_size;
    Eval_F_CB objective;
    Eval_G_CB values;
    Eval_Grad_F_CB gradient;
    Eval_Jac_G_CB jacobian;
    Eval_H_CB hessian;
    int firsts[MOST_ENTRIES], seconds[MOST_ENTRIES];
    double numbers[MOST_ENTRIES], multipliers[MOST_ENTRIES];
};

static void print(const char *word, const double *numbers, int count) {
    printf("%s", word);
    for (int i = 0; i < count; i++)
        printf(" %.17g", numbers[i]);
    printf("\n");
}

static void print_entries(const char *word, IpoptProblem problem, int count) {
    printf("%s", word);
    for (int i = 0; i < count; i++)
        printf(" %d %d %.17g", problem->firsts[i], problem->seconds[i], problem->numbers[i]);
    printf("\n");
}

static int read_numbers(double *numbers, int count) {
    int read = 0;
    while (read < count && scanf("%lf", &numbers[read]) == 1)
        read++;
    return read == count;
}

/* Ipopt runs in a process whose standard streams lead nowhere, so the test names a socket to take their place. */
static void take_channel(void) {
    const char *channel = getenv("STAND_IN_CHANNEL");
    if (!channel || dup2(atoi(channel), STDIN_FILENO) < 0 || dup2(atoi(channel), STDOUT_FILENO) < 0)
        _exit(2);
}

IpoptProblem CreateIpoptProblem(int n, double *x_L, double *x_U, int m, double *g_L, double *g_U, int nele_jac,
                                int nele_hess, int index_style, Eval_F_CB eval_f, Eval_G_CB eval_g,
                                Eval_Grad_F_CB eval_grad_f, Eval_Jac_G_CB eval_jac_g, Eval_H_CB eval_h) {
    take_channel();
    IpoptProblem problem = calloc(1, sizeof *problem);
    if (!problem || index_style != 0 || n + m + nele_jac + nele_hess > MOST_ENTRIES)
        _exit(2);
    problem->variables = n;
    problem->rows = m;
    problem->jacobian_size = nele_jac;
    problem->hessian_size = nele_hess;
    problem->objective = eval_f;
    problem->values = eval_g;
    problem->gradient = eval_grad_f;
    problem->jacobian = eval_jac_g;
    problem->hessian = eval_h;
    print("lower", x_L, n);
    print("upper", x_U, n);
    print("row_lower", g_L, m);
    print("row_upper", g_U, m);
    return problem;
}

#define UNUSED __attribute__((unused))

Bool AddIpoptStrOption(UNUSED IpoptProblem ipopt_problem, UNUSED char *keyword, UNUSED char *val) {
    return TRUE;
}

Bool AddIpoptNumOption(UNUSED IpoptProblem ipopt_problem, UNUSED char *keyword, UNUSED double val) {
    return TRUE;
}

Bool AddIpoptIntOption(UNUSED IpoptProblem ipopt_problem, UNUSED char *keyword, UNUSED int val) {
    return TRUE;
}

Bool SetIntermediateCallback(UNUSED IpoptProblem ipopt_problem, UNUSED Intermediate_CB intermediate_cb) {
    return TRUE;
}

/* As in Ipopt, only the first call is told that the point is new, and the places are asked for without a point. */
void FreeIpoptProblem(IpoptProblem ipopt_problem) {
    free(ipopt_problem);
}

static void describe(IpoptProblem problem, double *point, double weight, void *context) {
    int n = problem->variables, m = problem->rows, *firsts = problem->firsts, *seconds = problem->seconds;
    double *numbers = problem->numbers;
    problem->objective(n, point, TRUE, numbers, context);
    print("objective", numbers, 1);
    problem->gradient(n, point, FALSE, numbers, context);
    print("gradient", numbers, n);
    problem->values(n, point, FALSE, m, numbers, context);
    print("rows", numbers, m);
    problem->jacobian(n, NULL, FALSE, m, problem->jacobian_size, firsts, seconds, NULL, context);
    problem->jacobian(n, point, FALSE, m, problem->jacobian_size, NULL, NULL, numbers, context);
    print_entries("jacobian", problem, problem->jacobian_size);
    problem->hessian(n, NULL, FALSE, 0, m, NULL, FALSE, problem->hessian_size, firsts, seconds, NULL, context);
    problem->hessian(n, point, FALSE, weight, m, problem->multipliers, TRUE, problem->hessian_size, NULL, NULL, numbers,
                     context);
    print_entries("hessian", problem, problem->hessian_size);
    fflush(stdout);
}

/* A request is a point, the objective's weight in the Hessian, and the rows' weights. */
enum ApplicationReturnStatus IpoptSolve(IpoptProblem ipopt_problem, double *x, UNUSED double *g, UNUSED double *obj_val,
                                        UNUSED double *mult_g, UNUSED double *mult_x_L, UNUSED double *mult_x_U,
                                        UserDataPtr user_data) {
    double weight = 0;
    print("start", x, ipopt_problem->variables);
    fflush(stdout);
    while (read_numbers(x, ipopt_problem->variables) && read_numbers(&weight, 1) &&
           read_numbers(ipopt_problem->multipliers, ipopt_problem->rows))
        describe(ipopt_problem, x, weight, user_data);
    _exit(0);
}
