package dev.baton.codegen.rules;

import dev.baton.codegen.report.Code;
import dev.cel.common.ast.CelExpr;

/** What is wrong with one expression of a rule. */
final class RuleError extends RuntimeException {
    private static final long serialVersionUID = 1L;

    final long expression;
    final Code code;
    final String problem;
    final String fix;

    RuleError(CelExpr at, String problem, String fix) {
        this(at, Code.RULE_TYPE, problem, fix);
    }

    RuleError(CelExpr at, Code code, String problem, String fix) {
        super(problem, null, false, false);
        this.code = code;
        this.expression = at.id();
        this.problem = problem;
        this.fix = fix;
    }
}
