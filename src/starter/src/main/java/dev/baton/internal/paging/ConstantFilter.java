package dev.baton.internal.paging;

/** Tells whether a filter is {@code outcome} on every row by its form alone, as {@code {}} and {@code {or: [{}]}} are true. */
record ConstantFilter(boolean outcome) implements Where.Visitor<Boolean> {
    @Override
    public Boolean visitAll(Where.All all) {
        return outcome
                ? all.terms().stream().allMatch(term -> term.accept(this))
                : all.terms().stream().anyMatch(term -> term.accept(this));
    }

    @Override
    public Boolean visitAny(Where.Any any) {
        return outcome
                ? any.terms().stream().anyMatch(term -> term.accept(this))
                : any.terms().stream().allMatch(term -> term.accept(this));
    }

    @Override
    public Boolean visitNot(Where.Not not) {
        return not.term().accept(new ConstantFilter(!outcome));
    }

    @Override
    public Boolean visitTest(Where.Test test) {
        return false;
    }

    @Override
    public Boolean visitTyped(Where.Typed typed) {
        return false;
    }

    /** There may be no related row, so this is never always true. */
    @Override
    public Boolean visitRelated(Where.Related related) {
        return !outcome && related.filter().accept(new ConstantFilter(!related.kept()));
    }
}
