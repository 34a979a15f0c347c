package dev.baton.internal.model;

/** How a generated mutation names its rows. */
public enum WriteForm {
    /** One row. */
    ONE,
    /** One row for each item of a list that is given as {@code input}. */
    LIST,
    /** Every row that matches, as {@code many: true} asks. */
    MATCHING;

    /** With {@link #MATCHING}, the argument or input field that holds a filter. */
    public static final String FILTER = "filter";

    /** With {@link #MATCHING}, the argument or input field that holds IDs. */
    public static final String IDS = "ids";
}
