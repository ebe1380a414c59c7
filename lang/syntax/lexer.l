/* The scanner of model files. It is re-entrant, and keeps its place in the Parser. */

%option reentrant noyywrap nounput noinput nodefault never-interactive 8bit warn
%option prefix="scanner_yy" extra-type="Parser *"

%{
#include "lang/base/encoding.h"
#include "lang/syntax/lexemes.h"
#include "lang/syntax/parser.h"

#define YY_DECL static Token scan(yyscan_t yyscanner)
#define YY_USER_ACTION yyextra->offset += (uint32_t)yyleng;
#define yyterminate() return (Token){.kind = TOKEN_END_OF_FILE, .span = {yyextra->offset, yyextra->offset}}

#define MATCHED ((Span){yyextra->offset - (uint32_t)yyleng, yyextra->offset})
#define PLAIN(token) ((Token){.kind = (token), .span = MATCHED})
/* Gives back all but the first `length` bytes of the match. */
#define KEEP(length)                                                                                                   \
    do {                                                                                                               \
        int kept = (int)(length);                                                                                      \
        yyextra->offset -= (uint32_t)(yyleng - kept);                                                                  \
        yyless(kept);                                                                                                  \
    } while (0)
%}

DIGITS   [0-9]+
NUMBER   ({DIGITS}("."[0-9]*)?|"."{DIGITS})([eE][+-]?{DIGITS})?
/* Any byte beyond ASCII may be part of a letter; the action looks closer. */
WORD     [A-Za-z_\x80-\xff][A-Za-z0-9_\x80-\xff]*
COMMENT  "/*"([^*]|"*"+[^*/])*

%%

[ \t\n\v\f]+ |
"#".*        |
{COMMENT}"*"+"/" ;

{COMMENT}"*"* {
    return lexeme_malformed(yyextra, (Span){MATCHED.start, MATCHED.start + 2}, "this comment never ends",
                            "close it with */");
}

{DIGITS}".."  { KEEP(yyleng - 2); return lexeme_number(yyextra, MATCHED); }
{NUMBER}      { return lexeme_number(yyextra, MATCHED); }
{DIGITS}("_"[0-9]{3})+ {
    return lexeme_malformed(yyextra, MATCHED, "numbers have no thousands separators", "leave out each _");
}
{NUMBER}[A-Za-z_][A-Za-z0-9_]* {
    return lexeme_malformed(yyextra, MATCHED, "a name cannot begin with a digit",
                            "to multiply, write the * out, as in 2 * x; a member such as \"2a\" needs quotes");
}

\"([^"\n]|\"\")*\" |
'([^'\n]|'')*'     { return lexeme_string(yyextra, MATCHED); }
["'] {
    return lexeme_malformed(yyextra, MATCHED, "this text has no closing quote on its line",
                            "end it with the same kind of quote; a quote inside it is written twice");
}

"s.t."     { return PLAIN(TOKEN_SUBJECT_TO); }
{WORD} {
    size_t length = lexeme_name_length(yytext, (size_t)yyleng);
    int32_t character = 0;
    KEEP(length > 0 ? length : encoding_decode(yytext, (size_t)yyleng, &character));
    if (length > 0)
        return lexeme_word(yyextra, MATCHED);
    if (!encoding_is_space(character))
        return lexeme_stray(yyextra, MATCHED, character);
}

"<="       { return PLAIN(TOKEN_AT_MOST); }
">="       { return PLAIN(TOKEN_AT_LEAST); }
"=="       { return PLAIN('='); }
"<>"|"!="  { return PLAIN(TOKEN_UNEQUAL); }
"==>"      { return PLAIN(TOKEN_IMPLIES); }
":="       { return PLAIN(TOKEN_ASSIGN); }
".."       { return PLAIN(TOKEN_DOTS); }
">>"       { return PLAIN(TOKEN_APPEND); }
"**"       { return PLAIN('^'); }
"&&"       { return PLAIN(TOKEN_AND); }
"||"       { return PLAIN(TOKEN_OR); }
"!"        { return PLAIN(TOKEN_NOT); }
"=<"|"=>"  { return lexeme_malformed(yyextra, MATCHED, "these two signs are the wrong way round", "write <= or >="); }
"//".*     { return lexeme_malformed(yyextra, MATCHED, "// does not begin a comment", "begin it with #"); }

[-+*/^&<=>.,:;~()\[\]{}] { return PLAIN(yytext[0]); }
.                        { return lexeme_stray(yyextra, MATCHED, yytext[0]); }

%%

void scanner_open(Parser *parser) {
    parser->offset = parser->source->base;
    yylex_init_extra(parser, &parser->scanner);
    yy_scan_bytes(parser->source->text, (int)parser->source->length, parser->scanner);
}

Token scanner_next(Parser *parser) {
    return scan(parser->scanner);
}

void scanner_close(Parser *parser) {
    yylex_destroy(parser->scanner);
}
