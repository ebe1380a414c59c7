libechelon_a_SOURCES += \
    compiler/analysis/coercivity.c compiler/analysis/coercivity.h \
    compiler/analysis/cones.c compiler/analysis/cones.h \
    compiler/analysis/elimination.c compiler/analysis/elimination.h \
    compiler/analysis/large_m.c compiler/analysis/large_m.h \
    compiler/analysis/lattice.c compiler/analysis/lattice.h \
    compiler/analysis/model_convexity.c compiler/analysis/model_convexity.h \
    compiler/analysis/monotonicity.c compiler/analysis/monotonicity.h \
    compiler/analysis/named_sums.c compiler/analysis/named_sums.h \
    compiler/analysis/quadratic_minimum.c compiler/analysis/quadratic_minimum.h \
    compiler/analysis/quadratic_convexity.c compiler/analysis/quadratic_convexity.h \
    compiler/analysis/ranks.c compiler/analysis/ranks.h \
    compiler/analysis/rays.c compiler/analysis/rays.h \
    compiler/analysis/safe_range.c compiler/analysis/safe_range.h \
    compiler/analysis/shapes.c compiler/analysis/shapes.h \
    compiler/analysis/signomials.c compiler/analysis/signomials.h \
    compiler/analysis/slopes.c compiler/analysis/slopes.h \
    compiler/analysis/subspace.c compiler/analysis/subspace.h \
    compiler/analysis/union_find.h \
    compiler/analysis/useful_bounds.c compiler/analysis/useful_bounds.h

libechelon_a_SOURCES += \
    compiler/data/events.c compiler/data/events.h \
    compiler/data/fuzzy_literal.c compiler/data/fuzzy_literal.h \
    compiler/data/parameter_statement.c compiler/data/parameter_statement.h \
    compiler/data/reader.c compiler/data/reader.h \
    compiler/data/scanner.c compiler/data/scanner.h \
    compiler/data/section.c compiler/data/section.h \
    compiler/data/set.c compiler/data/set.h \
    compiler/data/set_statement.c compiler/data/set_statement.h \
    compiler/data/store.c compiler/data/store.h

libechelon_a_SOURCES += \
    compiler/eval/arithmetic.c compiler/eval/arithmetic.h \
    compiler/eval/builtins.c compiler/eval/builtins.h \
    compiler/eval/calendar.c compiler/eval/calendar.h \
    compiler/eval/changes.c compiler/eval/changes.h \
    compiler/eval/code.c compiler/eval/code.h \
    compiler/eval/columns.c compiler/eval/columns.h \
    compiler/eval/conditions.c compiler/eval/conditions.h \
    compiler/eval/copies.c compiler/eval/copies.h \
    compiler/eval/definitions.c compiler/eval/definitions.h \
    compiler/eval/distributions.c compiler/eval/distributions.h \
    compiler/eval/entity.c compiler/eval/entity.h \
    compiler/eval/evaluator.c compiler/eval/evaluator.h \
    compiler/eval/expectation.c compiler/eval/expectation.h \
    compiler/eval/factors.c compiler/eval/factors.h \
    compiler/eval/forgotten_probability.c compiler/eval/forgotten_probability.h \
    compiler/eval/fuzzy_numbers.c compiler/eval/fuzzy_numbers.h \
    compiler/eval/generate.c compiler/eval/generate.h \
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
    compiler/eval/priorities.c compiler/eval/priorities.h \
    compiler/eval/random.c compiler/eval/random.h \
    compiler/eval/results.c compiler/eval/results.h \
    compiler/eval/rows.c compiler/eval/rows.h \
    compiler/eval/scenarios.c compiler/eval/scenarios.h \
    compiler/eval/set_data.c compiler/eval/set_data.h \
    compiler/eval/set_operations.c compiler/eval/set_operations.h \
    compiler/eval/settings.c compiler/eval/settings.h \
    compiler/eval/sharing.c compiler/eval/sharing.h \
    compiler/eval/size_guard.c compiler/eval/size_guard.h \
    compiler/eval/state.c compiler/eval/state.h \
    compiler/eval/terms.c compiler/eval/terms.h \
    compiler/eval/uncertain.c compiler/eval/uncertain.h \
    compiler/eval/views.c compiler/eval/views.h

libechelon_a_SOURCES += \
    compiler/export/aux_file.c compiler/export/aux_file.h \
    compiler/export/export.c compiler/export/export.h \
    compiler/export/labels.c compiler/export/labels.h \
    compiler/export/linear.h \
    compiler/export/lp.c \
    compiler/export/mps.c \
    compiler/export/nl.c compiler/export/nl.h \
    compiler/export/nl_expression.c compiler/export/nl_expression.h \
    compiler/export/nl_layout.c compiler/export/nl_layout.h \
    compiler/export/sink.c compiler/export/sink.h \
    compiler/export/smps.c compiler/export/smps.h \
    compiler/export/smps_core.c compiler/export/smps_core.h \
    compiler/export/transpose.c compiler/export/transpose.h

libechelon_a_SOURCES += \
    compiler/model/accumulator.c compiler/model/accumulator.h \
    compiler/model/basis.h \
    compiler/model/bounds.c compiler/model/bounds.h \
    compiler/model/curve_ranges.c compiler/model/curve_ranges.h \
    compiler/model/curves.c compiler/model/curves.h \
    compiler/model/decimals.c compiler/model/decimals.h \
    compiler/model/functions.c compiler/model/functions.h \
    compiler/model/invariants.c compiler/model/invariants.h \
    compiler/model/model.c compiler/model/model.h \
    compiler/model/names.c compiler/model/names.h \
    compiler/model/outward.c compiler/model/outward.h \
    compiler/model/players.c compiler/model/players.h \
    compiler/model/quotations.c compiler/model/quotations.h \
    compiler/model/responders.c compiler/model/responders.h \
    compiler/model/solution.c compiler/model/solution.h \
    compiler/model/tolerances.h \
    compiler/model/uncertainty.c compiler/model/uncertainty.h \
    compiler/model/units.c compiler/model/units.h

libechelon_a_SOURCES += \
    compiler/passes/pipeline.c compiler/passes/pipeline.h \
    compiler/passes/row_scaling.c compiler/passes/row_scaling.h

libechelon_a_SOURCES += \
    compiler/passes/bilevel/active_sets.c \
    compiler/passes/bilevel/block_model.c compiler/passes/bilevel/block_model.h \
    compiler/passes/bilevel/blocks.c compiler/passes/bilevel/blocks.h \
    compiler/passes/bilevel/duality_cut.c \
    compiler/passes/bilevel/follower_curvature.c compiler/passes/bilevel/follower_curvature.h \
    compiler/passes/bilevel/follower_rules.c compiler/passes/bilevel/follower_rules.h \
    compiler/passes/bilevel/kkt.c \
    compiler/passes/bilevel/multiplier_bounds.c \
    compiler/passes/bilevel/one_level.c \
    compiler/passes/bilevel/opposite_multipliers.c \
    compiler/passes/bilevel/secant_cut.c \
    compiler/passes/bilevel/strong_duality.c

libechelon_a_SOURCES += \
    compiler/passes/common/bound_prover.c compiler/passes/common/bound_prover.h \
    compiler/passes/common/brackets.c compiler/passes/common/brackets.h \
    compiler/passes/common/pass.c compiler/passes/common/pass.h \
    compiler/passes/common/propagator.c compiler/passes/common/propagator.h \
    compiler/passes/common/substitution.c compiler/passes/common/substitution.h \
    compiler/passes/common/replacement.c compiler/passes/common/replacement.h

libechelon_a_SOURCES += \
    compiler/passes/nonlinear/abs_min_max.c \
    compiler/passes/nonlinear/binary_expansion.c compiler/passes/nonlinear/binary_expansion.h \
    compiler/passes/nonlinear/bivariate.c \
    compiler/passes/nonlinear/function_domains.c compiler/passes/nonlinear/function_domains.h \
    compiler/passes/nonlinear/integer_forms.c \
    compiler/passes/nonlinear/linear_only.c \
    compiler/passes/nonlinear/multiply_out.c compiler/passes/nonlinear/unused_functions.c \
    compiler/passes/nonlinear/products.c

libechelon_a_SOURCES += \
    compiler/passes/games/chains.c compiler/passes/games/chains.h \
    compiler/passes/games/derivatives.c compiler/passes/games/derivatives.h \
    compiler/passes/games/domain_rows.c compiler/passes/games/domain_rows.h \
    compiler/passes/games/dominance.c compiler/passes/games/dominance.h \
    compiler/passes/games/game_rules.c compiler/passes/games/game_rules.h \
    compiler/passes/games/independent_parts.c compiler/passes/games/independent_parts.h \
    compiler/passes/games/relax_followers.c \
    compiler/passes/games/restatement.c compiler/passes/games/restatement.h \
    compiler/passes/games/stationarity.c compiler/passes/games/stationarity.h \
    compiler/passes/pairs/big_m.c \
    compiler/passes/pairs/fix_pairs.c \
    compiler/passes/pairs/indicators.c \
    compiler/passes/pairs/pair_products.c \
    compiler/passes/pairs/sos1.c compiler/passes/pairs/sos1.h

libechelon_a_SOURCES += \
    compiler/passes/uncertain/counterpart.c compiler/passes/uncertain/counterpart.h \
    compiler/passes/uncertain/fuzzy.c \
    compiler/passes/uncertain/risk_measures.c \
    compiler/passes/uncertain/robust.c \
    compiler/passes/uncertain/uncertainty_rules.c

libechelon_a_SOURCES += \
    compiler/typeset/flat_source.c compiler/typeset/flat_source.h \
    compiler/typeset/flat_text.c compiler/typeset/flat_text.h \
    compiler/typeset/formula.c compiler/typeset/formula.h \
    compiler/typeset/marks.c compiler/typeset/marks.h \
    compiler/typeset/notation.c compiler/typeset/notation.h \
    compiler/typeset/typeset.c compiler/typeset/typeset.h
