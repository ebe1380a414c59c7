/* Two walks over the statements. The first gives every declaration its name and its place, because a variable may be
 * used before it is declared. The second checks each statement in order. */
#include "lang/check/check.h"

#include "lang/check/commands.h"
#include "lang/check/declarations.h"
#include "lang/check/order_of_moves.h"
#include "lang/check/randomness.h"
#include "lang/check/scripts.h"
#include "lang/check/types.h"

static void enrol_declaration(Checker *checker, Declaration *declaration, Statement *block) {
    Program *program = checker->program;
    const Declaration *earlier = program_find(program, declaration->name.atom);
    declaration->index = (Index)program->declarations.count;
    declaration->follower = block ? block->follower : NULL;
    LIST_PUSH(&program->arena, program->declarations, declaration);
    VECTOR_PUSH(checker->placements, (Placement){.block = block, .after_solve = checker->scope->after_solve});
    if (earlier) {
        Diagnostic *error = checker_error(
            checker, declaration->name.span, "give one of them another name; names are shared by the whole model",
            "%s is already the name of the %s", declaration->name.text, declaration_kind_text(earlier->kind));
        checker_note_declaration(checker, error, earlier->name);
        if (earlier->kind == declaration->kind && declaration->kind <= DECLARATION_PARAMETER)
            diagnostic_hint(error, "if this is its data, put \"data;\" above it; otherwise give it another name");
        return;
    }
    VECTOR_EXTEND(program->declaration_of_atom, (size_t)declaration->name.atom + 1);
    program->declaration_of_atom.items[declaration->name.atom] = declaration->index + 1;
}

static Follower *enrol_follower(Checker *checker, Statement *block) {
    Program *program = checker->program;
    Name name = block->name.text
                    ? block->name
                    : (Name){"follower", symbols_string(checker->symbols, "follower", strlen("follower")), block->span};
    for (size_t i = 0; i < program->followers.count; i++)
        if (program->followers.items[i]->name.atom == name.atom)
            return program->followers.items[i];
    Follower *follower = ARENA_NEW(&program->arena, Follower);
    *follower = (Follower){
        .name = name, .index = (Index)program->followers.count, .domain = block->domain, .first_block = block};
    LIST_PUSH(&program->arena, program->followers, follower);
    return follower;
}

static void enrol_block(Checker *checker, Statement *block) {
    if (block->is_follower)
        block->follower = enrol_follower(checker, block);
    for (size_t i = 0; i < block->body.count; i++) {
        Statement *statement = block->body.items[i];
        if (statement->kind == STATEMENT_DECLARATION)
            enrol_declaration(checker, statement->declaration, block);
        else if (statement->kind == STATEMENT_BLOCK) /* an error, but its names need not be more of them */
            enrol_block(checker, statement);
    }
}

static void enrol(Checker *checker, Statements statements) {
    for (size_t i = 0; i < statements.count; i++) {
        Statement *statement = statements.items[i];
        statement->declared = (Index)checker->program->declarations.count;
        if (statement->kind == STATEMENT_DECLARATION)
            enrol_declaration(checker, statement->declaration, NULL);
        else if (statement->kind == STATEMENT_BLOCK)
            enrol_block(checker, statement);
        else if (statement->kind == STATEMENT_IMPORT)
            enrol(checker, statement->body);
        else if (statement_solves(statement)) {
            checker->scope->after_solve = true;
            checker->solved = statement->declared;
        }
    }
}

static void check_block(Checker *checker, Statement *block);

static void refuse_inner_block(Checker *checker, Statement *block) {
    checker_error(checker, block->span,
                  "close the outer block first; a later mover is written: follower shop after maker { ... }",
                  "a player's block cannot stand inside another");
    check_block(checker, block);
}

static void check_block(Checker *checker, Statement *block) {
    check_block_head(checker, block);
    for (size_t i = 0; i < block->body.count; i++) {
        const Statement *statement = block->body.items[i];
        if (statement->kind == STATEMENT_DECLARATION)
            check_declaration(checker, statement->declaration);
        else if (statement->kind == STATEMENT_BLOCK)
            refuse_inner_block(checker, block->body.items[i]);
        else
            checker_error(checker, statement->span, "move it out of the block, or close the block with } before it",
                          "a player's block can hold only sets, parameters, variables, constraints and objectives");
    }
}

static void check_statements(Checker *checker, Statements statements) {
    for (size_t i = 0; i < statements.count; i++) {
        Statement *statement = statements.items[i];
        checker->scope->visible = statement->declared;
        switch (statement->kind) {
        case STATEMENT_DECLARATION: check_declaration(checker, statement->declaration); break;
        case STATEMENT_BLOCK: check_block(checker, statement); break;
        case STATEMENT_IMPORT: check_statements(checker, statement->body); break;
        default: check_command(checker, statement);
        }
    }
}

static void check_shown(Checker *checker) {
    const Program *program = checker->program;
    checker->scope->visible = (Index)program->declarations.count;
    checker->scope->after_solve = true;
    for (size_t i = 0; i < program->shown.count; i++)
        if (check_expression(checker, program->shown.items[i]) != TYPE_LOGICAL)
            require_value(checker, program->shown.items[i]);
}

static bool has_own_variable(const Program *program, const Follower *follower) {
    for (size_t i = 0; i < program->declarations.count; i++) {
        const Declaration *own = program->declarations.items[i];
        if (own->follower == follower && own->kind == DECLARATION_VARIABLE && !own->value)
            return true;
    }
    return false;
}

static void check_followers(Checker *checker) {
    for (size_t i = 0; i < checker->program->followers.count; i++) {
        const Follower *follower = checker->program->followers.items[i];
        if (!follower->objective)
            checker_error(checker, follower->name.span, "say what it wants, with minimize or maximize inside its block",
                          "the follower %s has no objective", follower->name.text);
        else if (checker->diagnostics->error_count == 0 && !has_own_variable(checker->program, follower))
            diagnostic_hint(
                diagnostics_warning(checker->diagnostics, follower->name.span,
                                    "the follower %s has no variable of its own, so its objective has no effect",
                                    follower->name.text),
                "a follower chooses only the variables that are declared inside its block");
    }
}

/* A variable that has been passed as having no copies must stay so. */
static void check_late_scenarios(Checker *checker, size_t earlier) {
    const Declaration *staged = NULL;
    for (size_t i = 0; i < checker->program->declarations.count; i++) {
        const Declaration *declaration = checker->program->declarations.items[i];
        if (i < earlier && declaration->kind == DECLARATION_VARIABLE && declaration->stage && !declaration->is_random)
            staged = declaration;
        if (i >= earlier && staged && declaration->is_scenario)
            checker_error(checker, declaration->name.span, "start again, and declare the scenarios first",
                          "the first scenario set cannot come after %s, which has a stage", staged->name.text);
    }
}

static void warn_of_unsolved(Checker *checker) {
    const Program *program = checker->program;
    for (size_t i = checker->solved; program->has_solve && i < program->declarations.count; i++) {
        const Declaration *declaration = program->declarations.items[i];
        if ((declaration->kind == DECLARATION_CONSTRAINT || declaration->kind == DECLARATION_OBJECTIVE) &&
            program->problems.count == 0)
            diagnostic_hint(diagnostics_warning(checker->diagnostics, declaration->name.span,
                                                "%s comes after the last solve, and has no effect",
                                                declaration->name.text),
                            "move it above \"solve;\"");
    }
}

bool program_check(Program *program, Symbols *symbols, Diagnostics *diagnostics) {
    Scope scope = {.after_solve = program->has_solve};
    Checker checker = {.program = program, .symbols = symbols, .diagnostics = diagnostics, .scope = &scope};
    size_t errors = diagnostics->error_count;
    size_t earlier = program->declarations.count;
    for (size_t i = 0; i < earlier; i++)
        VECTOR_PUSH(checker.placements, (Placement){.state = HEAD_CHECKED});
    enrol(&checker, program->statements);
    scope.after_solve = program->has_solve;
    check_statements(&checker, program->statements);
    check_shown(&checker);
    check_followers(&checker);
    check_order_of_moves(&checker, program->statements);
    check_late_scenarios(&checker, earlier);
    if (diagnostics->error_count == errors)
        check_randomness(&checker);
    if (earlier == 0)
        warn_of_unsolved(&checker);
    VECTOR_FREE(checker.placements);
    return diagnostics->error_count == errors;
}
