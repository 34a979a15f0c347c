package dev.baton.internal.graphql.fetch;

import dev.baton.error.FieldError;
import dev.baton.error.InvalidInputException;
import dev.baton.internal.model.Field;
import dev.baton.internal.model.KeyedReference;
import dev.baton.internal.model.Model;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.model.Source;
import dev.baton.internal.model.WriteForm;
import graphql.schema.GraphQLArgument;
import graphql.schema.GraphQLFieldDefinition;
import graphql.schema.GraphQLInputObjectType;
import graphql.schema.GraphQLInputValueDefinition;
import graphql.schema.GraphQLTypeUtil;
import java.util.List;

/** Puts the writer's field errors in the terms of a mutation's own arguments. */
record ArgumentErrors(Model model, Source.Write write, GraphQLFieldDefinition mutation) {
    InvalidInputException reword(InvalidInputException invalid) {
        GraphQLArgument input = mutation.getArgument(WriteArguments.INPUT);
        List<? extends GraphQLInputValueDefinition> declared = input == null ? mutation.getArguments() : fields(input);
        // All matching rows are given the same values, and the client has no list that an index could point into.
        return new InvalidInputException(invalid.errors().stream()
                .map(error -> write.form() == WriteForm.MATCHING
                        ? new FieldError(error.key(), null, error.messages(), error.subErrors())
                        : error)
                .distinct()
                .map(error -> renamed(error, model.type(write.type()), declared))
                .toList());
    }

    /** An error about {@code articleId} is about {@code articleSlug} where the input has only that. */
    private FieldError renamed(
            FieldError error, ObjectType type, List<? extends GraphQLInputValueDefinition> declared) {
        String key = error.key();
        for (GraphQLInputValueDefinition input : declared) {
            if (input.getName().equals(error.key())) {
                return renamedInside(error, type, input);
            }
            KeyedReference keyed = KeyedReference.find(model, type, input.getName());
            if (keyed != null && keyed.reference().key().equals(error.key())) {
                key = input.getName();
            }
        }
        return new FieldError(key, error.index(), error.messages(), error.subErrors());
    }

    private FieldError renamedInside(FieldError error, ObjectType type, GraphQLInputValueDefinition input) {
        Field field = type.find(input.getName());
        if (field == null || !(field.embedded() || field.inverse() != null)) {
            return error;
        }
        List<FieldError> inner = error.subErrors().stream()
                .map(each -> renamed(each, model.target(field), fields(input)))
                .toList();
        return new FieldError(error.key(), error.index(), error.messages(), inner);
    }

    private static List<? extends GraphQLInputValueDefinition> fields(GraphQLInputValueDefinition input) {
        return GraphQLTypeUtil.unwrapAll(input.getType()) instanceof GraphQLInputObjectType object
                ? object.getFields()
                : List.of();
    }
}
