package dev.baton.codegen.rules;

import java.util.List;
import java.util.Set;

/**
 * A compiled rule or value.
 *
 * @param guarded the fields that it reads which have a READ rule or are {@code @hidden}, as {@code Type.field}
 * @param arguments the arguments that it reads
 */
public record Compiled<T>(T result, List<String> guarded, Set<String> arguments) {}
