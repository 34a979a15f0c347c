package dev.baton.codegen.link;

import dev.baton.codegen.parse.Sdl;
import dev.baton.internal.model.Model;
import java.util.List;

/** What the linker made of a schema. The checks of the whole model start from this. */
public record LinkedSchema(Sdl sdl, Shapes shapes, Model model, List<WrittenRule> rules) {}
