package dev.baton.model;

import java.util.List;

/** An {@code @index}, by field names. */
public record Index(List<String> fields, boolean unique) {}
