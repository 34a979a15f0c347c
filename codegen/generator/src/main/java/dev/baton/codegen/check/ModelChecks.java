package dev.baton.codegen.check;

import dev.baton.codegen.link.LinkedSchema;
import dev.baton.codegen.parse.Sdl;
import dev.baton.codegen.report.Diagnostics;
import dev.baton.internal.model.Model;

/** Runs every check of a linked model. */
public final class ModelChecks {
    private ModelChecks() {}

    public static void run(LinkedSchema schema, Diagnostics diagnostics) {
        Sdl sdl = schema.sdl();
        Model model = schema.model();
        if (RuleGraphCheck.check(model, schema.rules(), diagnostics)) {
            new ComputationCheck(sdl, model, diagnostics).check(schema.rules());
        }
        new ExposureCheck(sdl, model, diagnostics).check();
        new MutationCheck(sdl, schema.shapes(), model, diagnostics).check();
        new EntityCheck(sdl, model, diagnostics).check();
        new NameCheck(sdl, model, diagnostics).check();
        new FilterCheck(sdl, model, diagnostics).check();
        new SearchCheck(sdl, model, diagnostics).check();
    }
}
