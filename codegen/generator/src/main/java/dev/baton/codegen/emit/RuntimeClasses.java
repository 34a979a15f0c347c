package dev.baton.codegen.emit;

import com.palantir.javapoet.ClassName;

/** The classes that generated code calls. They are named here because the generator runs before they are compiled. */
final class RuntimeClasses {
    static final ClassName CODEC = baton("value", "Codec");
    static final ClassName CODECS = baton("value", "Codecs");
    static final ClassName INPUT = baton("internal.value", "Input");
    static final ClassName FORM = baton("internal.value", "Form");
    static final ClassName SCALAR = baton("value", "Scalar");
    static final ClassName ENCODINGS = baton("internal.id", "Encodings");
    static final ClassName DEFAULTS = baton("internal.access", "Defaults");
    static final ClassName FILTER_FORMS = baton("internal.data", "FilterForms");
    static final ClassName BEAN_FACTORY = ClassName.get("org.springframework.beans.factory", "BeanFactory");
    static final ClassName CALLER = baton("access", "Caller");
    static final ClassName CHANGE = baton("data", "Change");
    static final ClassName EDGES = baton("data", "Edges");
    static final ClassName LOADER = baton("data", "Loader");
    static final ClassName HOOKS = baton("data", "Hooks");
    static final ClassName POLICY = baton("data", "Policy");
    static final ClassName WRITABLE = baton("internal.data", "Writable");
    static final ClassName CONTEXT = baton("data", "Context");
    static final ClassName CONTEXTS = baton("data", "Contexts");
    static final ClassName PAGE = baton("data", "Page");
    static final ClassName PAGE_REQUEST = baton("data", "PageRequest");
    static final ClassName REPOSITORY = baton("data", "Repository");
    static final ClassName TOPICS = baton("data", "Topics");
    static final ClassName FETCHERS = baton("internal.graphql", "Fetchers");
    static final ClassName GENERATED_API = baton("internal.graphql", "GeneratedApi");
    static final ClassName BSON_DOCUMENT = ClassName.get("org.bson", "BsonDocument");
    static final ClassName BSON_VALUE = ClassName.get("org.bson", "BsonValue");
    static final ClassName OBJECT_ID = ClassName.get("org.bson.types", "ObjectId");
    static final ClassName BEAN = ClassName.get("org.springframework.context.annotation", "Bean");
    static final ClassName CONFIGURATION = ClassName.get("org.springframework.context.annotation", "Configuration");
    static final ClassName NULLABLE = ClassName.get("org.jspecify.annotations", "Nullable");
    static final ClassName NULL_MARKED = ClassName.get("org.jspecify.annotations", "NullMarked");

    private RuntimeClasses() {}

    private static ClassName baton(String capability, String name) {
        return ClassName.get("dev.baton." + capability, name);
    }
}
