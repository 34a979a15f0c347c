package dev.baton.codegen.rules;

import dev.cel.common.ast.CelExpr;

/** What is wrong with one expression of a rule. */
final class RuleError extends RuntimeException {
    private static final long serialVersionUID = 1L;

    final long expression;
    final String problem;
    final String fix;

    RuleError(CelExpr at, String problem, String fix) {
        super(problem, null, false, false);
        this.expression = at.id();
        this.problem = problem;
        this.fix = fix;
    }
}
