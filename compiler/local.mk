libechelon_a_SOURCES += \
    compiler/data/events.c compiler/data/events.h \
    compiler/data/parameter_statement.c compiler/data/parameter_statement.h \
    compiler/data/reader.c compiler/data/reader.h \
    compiler/data/scanner.c compiler/data/scanner.h \
    compiler/data/section.c compiler/data/section.h \
    compiler/data/set.c compiler/data/set.h \
    compiler/data/set_statement.c compiler/data/set_statement.h \
    compiler/data/shapes.c compiler/data/shapes.h \
    compiler/data/store.c compiler/data/store.h

libechelon_a_SOURCES += \
    compiler/emit/core.c compiler/emit/core.h \
    compiler/emit/export.c compiler/emit/export.h \
    compiler/emit/formula.c compiler/emit/formula.h \
    compiler/emit/labels.c compiler/emit/labels.h \
    compiler/emit/linear.h \
    compiler/emit/lp.c \
    compiler/emit/marks.c compiler/emit/marks.h \
    compiler/emit/mps.c \
    compiler/emit/nl.c compiler/emit/nl.h \
    compiler/emit/nl_expression.c compiler/emit/nl_expression.h \
    compiler/emit/nl_layout.c compiler/emit/nl_layout.h \
    compiler/emit/notation.c compiler/emit/notation.h \
    compiler/emit/sink.c compiler/emit/sink.h \
    compiler/emit/smps.c compiler/emit/smps.h \
    compiler/emit/source.c compiler/emit/source.h \
    compiler/emit/text.c compiler/emit/text.h \
    compiler/emit/transpose.c compiler/emit/transpose.h \
    compiler/emit/typeset.c compiler/emit/typeset.h

libechelon_a_SOURCES += \
    compiler/eval/arithmetic.c compiler/eval/arithmetic.h \
    compiler/eval/builtins.c compiler/eval/builtins.h \
    compiler/eval/calendar.c compiler/eval/calendar.h \
    compiler/eval/changes.c compiler/eval/changes.h \
    compiler/eval/code.c compiler/eval/code.h \
    compiler/eval/columns.c compiler/eval/columns.h \
    compiler/eval/conditions.c compiler/eval/conditions.h \
    compiler/eval/copies.c compiler/eval/copies.h \
    compiler/eval/distributions.c compiler/eval/distributions.h \
    compiler/eval/entity.c compiler/eval/entity.h \
    compiler/eval/evaluator.c compiler/eval/evaluator.h \
    compiler/eval/expectation.c compiler/eval/expectation.h \
    compiler/eval/factors.c compiler/eval/factors.h \
    compiler/eval/forecast.c compiler/eval/forecast.h \
    compiler/eval/fuzzy_numbers.c compiler/eval/fuzzy_numbers.h \
    compiler/eval/generate.c compiler/eval/generate.h \
    compiler/eval/definitions.c compiler/eval/definitions.h \
compiler/eval/generation.c compiler/eval/generation.h \
    compiler/eval/loop.c compiler/eval/loop.h \
    compiler/eval/measures.c compiler/eval/measures.h \
    compiler/eval/members.c compiler/eval/members.h \
    compiler/eval/memo.c compiler/eval/memo.h \
    compiler/eval/nonlinear.c compiler/eval/nonlinear.h \
    compiler/eval/outcomes.c compiler/eval/outcomes.h \
    compiler/eval/parameters.c compiler/eval/parameters.h \
    compiler/eval/penalties.c compiler/eval/penalties.h \
    compiler/eval/plan.c compiler/eval/plan.h \
    compiler/eval/random.c compiler/eval/random.h \
    compiler/eval/results.c compiler/eval/results.h \
    compiler/eval/rows.c compiler/eval/rows.h \
    compiler/eval/scenarios.c compiler/eval/scenarios.h \
    compiler/eval/set_data.c compiler/eval/set_data.h \
    compiler/eval/set_operations.c compiler/eval/set_operations.h \
    compiler/eval/settings.c compiler/eval/settings.h \
    compiler/eval/state.c compiler/eval/state.h \
    compiler/eval/terms.c compiler/eval/terms.h \
    compiler/eval/uncertain.c compiler/eval/uncertain.h \
    compiler/eval/views.c compiler/eval/views.h

libechelon_a_SOURCES += \
    compiler/model/accumulator.c compiler/model/accumulator.h \
    compiler/model/bounds.c compiler/model/bounds.h \
    compiler/model/cones.c compiler/model/cones.h \
    compiler/model/convexity.c compiler/model/convexity.h \
    compiler/model/curves.c compiler/model/curves.h \
    compiler/model/directions.c compiler/model/directions.h \
    compiler/model/elimination.c compiler/model/elimination.h \
    compiler/model/equilibration.c compiler/model/equilibration.h \
    compiler/model/functions.c compiler/model/functions.h \
    compiler/model/model.c compiler/model/model.h \
    compiler/model/names.c compiler/model/names.h \
    compiler/model/partition.h \
    compiler/model/players.c compiler/model/players.h \
    compiler/model/shapes.c compiler/model/shapes.h \
    compiler/model/solution.c compiler/model/solution.h \
    compiler/model/subspace.c compiler/model/subspace.h \
    compiler/model/uncertainty.c compiler/model/uncertainty.h

libechelon_a_SOURCES += \
    compiler/passes/big_m.c \
    compiler/passes/blocks.c compiler/passes/blocks.h \
    compiler/passes/counterpart.c compiler/passes/counterpart.h \
    compiler/passes/domains.c compiler/passes/domains.h \
    compiler/passes/duality_cut.c \
    compiler/passes/excerpt.c compiler/passes/excerpt.h \
    compiler/passes/expansion.c compiler/passes/expansion.h \
    compiler/passes/extremes.c \
    compiler/passes/follower_curvature.c compiler/passes/follower_curvature.h \
    compiler/passes/follower_rules.c \
    compiler/passes/fuzzy.c \
    compiler/passes/identities.c \
    compiler/passes/indicators.c \
    compiler/passes/kkt.c \
    compiler/passes/linear_only.c \
    compiler/passes/measures.c \
    compiler/passes/one_level.c \
    compiler/passes/opposites.c \
    compiler/passes/pair_products.c \
    compiler/passes/passes.c compiler/passes/passes.h \
    compiler/passes/products.c \
    compiler/passes/propagator.c compiler/passes/propagator.h \
    compiler/passes/prover.c compiler/passes/prover.h \
    compiler/passes/regimes.c \
    compiler/passes/replacement.c compiler/passes/replacement.h \
    compiler/passes/robust.c \
    compiler/passes/scaling.c \
    compiler/passes/secant_cut.c \
    compiler/passes/settle.c \
    compiler/passes/sos1.c \
    compiler/passes/strong_duality.c \
    compiler/passes/uncertainty_rules.c \
    compiler/passes/vertices.c
