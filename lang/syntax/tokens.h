/* The stream between the scanner and the grammar. It looks ahead where one token is not enough to tell what a word or
 * a brace is, which is what keeps the grammar free of conflicts and Echelon's own words free for use as names. */
#ifndef ECHELON_SYNTAX_TOKENS_H
#define ECHELON_SYNTAX_TOKENS_H

#include "lang/syntax/parse.h"

Token tokens_next(Parser *parser);
/* Makes a ";" come next, and then the current token again, so that recovery from an error loses no statement. */
void tokens_resume_here(Parser *parser);
/* Drops the tokens up to the next of a kind, unless the file ends or a second ";" comes first. Returns whether it did.
 */
bool tokens_skip_to(Parser *parser, int kind);

#endif
