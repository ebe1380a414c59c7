#include "lang/check/order_of_moves.h"

static bool comes_after(const Follower *follower, Index other) {
    for (size_t i = 0; i < follower->earlier.count; i++)
        if (follower->earlier.items[i] == other)
            return true;
    return false;
}

static void put_after(Program *program, Follower *follower, Index other) {
    if (!comes_after(follower, other))
        LIST_PUSH(&program->arena, follower->earlier, other);
}

/* All that come after the later one, or are it, now come after the earlier one and all before that. */
static void add_precedence(Program *program, const Follower *earlier, const Follower *later) {
    for (size_t i = 0; i < program->followers.count; i++) {
        Follower *own = program->followers.items[i];
        if (own != later && !comes_after(own, later->index))
            continue;
        put_after(program, own, earlier->index);
        for (size_t k = 0; k < earlier->earlier.count; k++)
            put_after(program, own, earlier->earlier.items[k]);
    }
}

static void check_earlier(Checker *checker, const Follower *follower, Name name) {
    Program *program = checker->program;
    const Follower *earlier = NULL;
    for (size_t i = 0; i < program->followers.count; i++)
        earlier = program->followers.items[i]->name.atom == name.atom ? program->followers.items[i] : earlier;
    if (!earlier)
        checker_error(checker, name.span,
                      strcmp(name.text, "leader") == 0 ? "every follower moves after the leader; leave it out"
                                                       : "after takes the names of follower blocks",
                      "there is no follower %s", name.text);
    else if (earlier == follower)
        checker_error(checker, name.span, "the members of one block move at once; give each level a block of its own",
                      "%s cannot move after itself", name.text);
    else if (comes_after(earlier, follower->index))
        checker_error(checker, name.span, "followers with no order between them move at once",
                      "the order of moves is a cycle: %s already moves after %s", name.text, follower->name.text);
    else
        add_precedence(program, earlier, follower);
}

static bool is_leader_with_goal(const Statement *block) {
    for (size_t i = 0; block->kind == STATEMENT_BLOCK && !block->is_follower && i < block->body.count; i++)
        if (block->body.items[i]->kind == STATEMENT_DECLARATION &&
            block->body.items[i]->declaration->kind == DECLARATION_OBJECTIVE)
            return true;
    return false;
}

/* A model that says what its objectives are for means them to be one leader's. */
static void note_second_leader(Checker *checker, Statements statements) {
    const Statement *second = NULL;
    size_t count = 0;
    for (size_t i = 0; i < statements.count; i++) {
        if (statements.items[i]->kind == STATEMENT_OBJECTIVE || statements.items[i]->kind == STATEMENT_PROBLEM)
            return;
        if (is_leader_with_goal(statements.items[i]) && ++count == 2)
            second = statements.items[i];
    }
    if (second)
        diagnostic_hint(diagnostics_inform(checker->diagnostics, second->span,
                                           "both leader blocks are one player, whose first objective is optimised"),
                        "leaders who compete are followers that move first: follower a { ... } follower b { ... } "
                        "follower shop after a, b { ... }");
}

void check_order_of_moves(Checker *checker, Statements statements) {
    note_second_leader(checker, statements);
    for (size_t i = 0; i < statements.count; i++) {
        const Statement *statement = statements.items[i];
        if (statement->kind == STATEMENT_IMPORT)
            check_order_of_moves(checker, statement->body);
        if (statement->kind != STATEMENT_BLOCK || !statement->follower)
            continue;
        statement->follower->is_pessimistic |= statement->is_pessimistic;
        for (size_t k = 0; k < statement->earlier.count; k++)
            check_earlier(checker, statement->follower, statement->earlier.items[k]);
    }
}
