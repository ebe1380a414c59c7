#include "lang/check/attributes.h"

#include "lang/check/set_data_attribute.h"
#include "lang/check/types.h"
#include "lang/check/uncertainty.h"

/* Marks a set whose dimension could not be found, so that its uses cause no further message. */
enum { UNKNOWN_DIMENSION = MAX_DIMENSION + 1 };

static void refuse(Checker *checker, const Declaration *declaration, const Attribute *attribute, const char *hint) {
    checker_error(checker, attribute->span, hint, "the %s %s cannot have this attribute",
                  declaration_kind_text(declaration->kind), declaration->name.text);
}

static void keep_once(Checker *checker, const Declaration *declaration, const Attribute *attribute, Expression **field,
                      const char *what) {
    if (*field)
        checker_error(checker, attribute->span, NULL, "%s already has %s", declaration->name.text, what);
    *field = attribute->value;
}

static void keep_definition(Checker *checker, Declaration *declaration, const Attribute *attribute) {
    if (declaration->value || declaration->fallback)
        checker_error(checker, attribute->span,
                      "use := for a computed value, or default for one that the data may replace",
                      "%s can have only one := or default", declaration->name.text);
    *(attribute->kind == ATTRIBUTE_ASSIGN ? &declaration->value : &declaration->fallback) = attribute->value;
}

static void check_dimen(Checker *checker, Declaration *set, const Attribute *attribute) {
    double dimension = attribute->value->kind == EXPRESSION_NUMBER ? attribute->value->number : 0;
    bool good = dimension >= 1 && dimension <= MAX_DIMENSION && dimension == (Index)dimension;
    if (!good)
        checker_error(checker, attribute->span, NULL, "dimen takes a whole number from 1 to the limit of %d",
                      MAX_DIMENSION);
    set->dimension = good ? (Index)dimension : UNKNOWN_DIMENSION;
}

static void check_set_value(Checker *checker, Declaration *set, Expression *value) {
    bool good = check_set(checker, value);
    if (set->dimension == 0)
        set->dimension = good ? value->dimension : UNKNOWN_DIMENSION;
    else if (good && set->dimension != UNKNOWN_DIMENSION)
        require_dimension(checker, value, set->dimension);
}

static void check_stage(Checker *checker, Declaration *declaration, const Attribute *attribute) {
    if (declaration->kind == DECLARATION_SET && !declaration->is_scenario)
        refuse(checker, declaration, attribute,
               "to make it a scenario set, declare it with \"scenario\" in place of \"set\"");
    check_value(checker, attribute->value);
    keep_once(checker, declaration, attribute, &declaration->stage, "a stage");
}

static void check_set_attribute(Checker *checker, Declaration *set, Attribute *attribute) {
    switch (attribute->kind) {
    case ATTRIBUTE_STAGE: check_stage(checker, set, attribute); break;
    case ATTRIBUTE_DATA:
    case ATTRIBUTE_DIMEN: break;
    case ATTRIBUTE_ASSIGN:
    case ATTRIBUTE_DEFAULT:
        check_set_value(checker, set, attribute->value);
        keep_definition(checker, set, attribute);
        break;
    case ATTRIBUTE_IN: /* MathProg reads it as `within` */
    case ATTRIBUTE_WITHIN:
        attribute->kind = ATTRIBUTE_WITHIN;
        check_set_value(checker, set, attribute->value);
        break;
    default: refuse(checker, set, attribute, "a set's members are given with :=, as in: set S := {\"a\", \"b\"};");
    }
}

static void check_parameter_attribute(Checker *checker, Declaration *parameter, Attribute *attribute) {
    switch (attribute->kind) {
    case ATTRIBUTE_SYMBOLIC: break;
    case ATTRIBUTE_INTEGER:
    case ATTRIBUTE_BINARY:
        if (parameter->symbolic)
            refuse(checker, parameter, attribute, "a symbolic parameter cannot also be integer or binary");
        break;
    case ATTRIBUTE_ASSIGN:
    case ATTRIBUTE_DEFAULT:
        (parameter->fuzzy_points ? check_fuzzy_value : check_value)(checker, attribute->value);
        keep_definition(checker, parameter, attribute);
        break;
    case ATTRIBUTE_RELATION: check_value(checker, attribute->value); break;
    case ATTRIBUTE_IN:
    case ATTRIBUTE_WITHIN: /* MathProg reads it as `in` */
        attribute->kind = ATTRIBUTE_IN;
        if (check_set(checker, attribute->value))
            require_dimension(checker, attribute->value, 1);
        break;
    default:
        if (!check_uncertainty_attribute(checker, parameter, attribute))
            refuse(checker, parameter, attribute, NULL);
    }
}

/* A priority is let pass, with a warning. */
static void refuse_all_but_definition(Checker *checker, const Declaration *variable, const Attribute *definition) {
    for (size_t i = 0; i < variable->attributes.count; i++) {
        const Attribute *other = &variable->attributes.items[i];
        if (other != definition && other->kind != ATTRIBUTE_PRIORITY) {
            checker_error(checker, other->span, "write it as a constraint",
                          "%s is a name for an expression, and takes no other attribute", variable->name.text);
            return;
        }
    }
}

/* With variables on the right, `=` names an expression. With a constant it fixes the variable. */
static void check_equation(Checker *checker, Declaration *variable, const Attribute *attribute) {
    if (!check_formula(checker, attribute->value))
        return;
    if (attribute->value->type != TYPE_FORMULA) {
        keep_once(checker, variable, attribute, &variable->lower, "a lower bound");
        keep_once(checker, variable, attribute, &variable->upper, "an upper bound");
        return;
    }
    variable->value = attribute->value;
    refuse_all_but_definition(checker, variable, attribute);
}

static void check_datum(Checker *checker, Expression *value) {
    checker->scope->is_data = true;
    check_value(checker, value);
    checker->scope->is_data = false;
}

static void check_bound(Checker *checker, Declaration *variable, const Attribute *attribute) {
    bool is_lower = attribute->relation == RELATION_AT_LEAST;
    if (attribute->relation == RELATION_EQUAL) {
        check_equation(checker, variable, attribute);
    } else if (is_lower || attribute->relation == RELATION_AT_MOST) {
        check_datum(checker, attribute->value);
        keep_once(checker, variable, attribute, is_lower ? &variable->lower : &variable->upper,
                  is_lower ? "a lower bound" : "an upper bound");
    } else {
        checker_error(checker, attribute->span, "write >= or <=: an optimum must be able to reach its bound",
                      "a variable's bound cannot use %s", relation_text(attribute->relation));
    }
}

/* A defined variable is never an integer. */
static void check_priority(Checker *checker, Declaration *variable, const Attribute *attribute) {
    check_datum(checker, attribute->value);
    keep_once(checker, variable, attribute, &variable->priority, "a priority");
    if (!variable->integer)
        diagnostic_hint(diagnostics_warning(checker->diagnostics, attribute->span,
                                            "%s is not an integer variable, so its priority has no effect",
                                            variable->name.text),
                        "a priority says which integer and binary variables a search branches on first");
}

static void check_variable_attribute(Checker *checker, Declaration *variable, Attribute *attribute) {
    switch (attribute->kind) {
    case ATTRIBUTE_INTEGER:
    case ATTRIBUTE_BINARY: break;
    case ATTRIBUTE_STAGE: check_stage(checker, variable, attribute); break;
    case ATTRIBUTE_PRIORITY: check_priority(checker, variable, attribute); break;
    case ATTRIBUTE_RELATION: check_bound(checker, variable, attribute); break;
    case ATTRIBUTE_ASSIGN:
        if (check_expression(checker, attribute->value) == TYPE_FORMULA)
            checker_error(checker, attribute->span, "to name an expression in variables, write = in place of :=",
                          "the starting value of %s cannot hold variables", variable->name.text);
        else
            require_value(checker, attribute->value);
        keep_once(checker, variable, attribute, &variable->start, "a starting value");
        break;
    default: refuse(checker, variable, attribute, "a variable may be integer or binary, and have bounds such as >= 0");
    }
}

/* What the declaration is comes first, because its expressions may refer to it. */
static void note_nature(Checker *checker, Declaration *declaration, const Attribute *attribute) {
    declaration->integer |= attribute->kind == ATTRIBUTE_INTEGER || attribute->kind == ATTRIBUTE_BINARY;
    declaration->binary |= attribute->kind == ATTRIBUTE_BINARY;
    declaration->symbolic |= attribute->kind == ATTRIBUTE_SYMBOLIC;
    if (attribute->kind == ATTRIBUTE_DIMEN && declaration->kind == DECLARATION_SET)
        check_dimen(checker, declaration, attribute);
}

void check_attributes(Checker *checker, Declaration *declaration) {
    for (size_t i = 0; i < declaration->attributes.count; i++)
        note_nature(checker, declaration, &declaration->attributes.items[i]);
    if (declaration->kind == DECLARATION_PARAMETER)
        note_uncertainty(checker, declaration);
    if (declaration->is_scenario && declaration->dimension > 1)
        checker_error(checker, declaration->name.span, "declare one scenario set for each component",
                      "the members of a scenario set cannot be tuples");
    declaration->dimension += declaration->is_scenario && declaration->dimension == 0;
    for (size_t i = 0; i < declaration->attributes.count; i++) {
        Attribute *attribute = &declaration->attributes.items[i];
        if (declaration->kind == DECLARATION_SET)
            check_set_attribute(checker, declaration, attribute);
        else if (declaration->kind == DECLARATION_PARAMETER)
            check_parameter_attribute(checker, declaration, attribute);
        else
            check_variable_attribute(checker, declaration, attribute);
    }
    for (size_t i = 0; declaration->kind == DECLARATION_SET && i < declaration->attributes.count; i++)
        if (declaration->attributes.items[i].kind == ATTRIBUTE_DATA)
            check_regrouping(checker, declaration, declaration->attributes.items[i].value);
    if (declaration->kind == DECLARATION_SET && declaration->dimension == 0)
        declaration->dimension = 1;
}
