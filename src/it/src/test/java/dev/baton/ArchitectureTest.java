package dev.baton;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    static final JavaClasses RUNTIME = new ClassFileImporter()
            .importPaths(
                    "src/model/target/classes",
                    "src/starter/target/classes",
                    "src/dev/target/classes",
                    "src/test-support/target/classes",
                    "src/demo/target/classes");
    static final JavaClasses GENERATOR = new ClassFileImporter()
            .importPaths(
                    "src/model/target/classes",
                    "codegen/generator/target/classes",
                    "codegen/contract/target/classes",
                    "codegen/cli/target/classes");

    @Test
    void packagesHaveNoCycles() {
        slices().assignedFrom(new ByPackage()).should().beFreeOfCycles().check(RUNTIME);
        slices().matching("dev.baton.codegen.(*)..").should().beFreeOfCycles().check(GENERATOR);
    }

    /** Each package is a slice, together with the internal package of the same name. */
    private static class ByPackage implements SliceAssignment {
        @Override
        public SliceIdentifier getIdentifierOf(JavaClass type) {
            String name = type.getPackageName();
            return name.matches("dev\\.baton\\.(?!workspaces).*")
                    ? SliceIdentifier.of(name.replace(".internal", ""))
                    : SliceIdentifier.ignore();
        }

        @Override
        public String getDescription() {
            return "packages";
        }
    }

    @Test
    void onlyOnePackageKnowsTomcat() {
        noClasses()
                .that()
                .resideOutsideOfPackages("..limit.tomcat", "..autoconfigure")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.apache.tomcat..", "org.apache.coyote..", "org.apache.catalina..")
                .check(RUNTIME);
    }

    @Test
    void theRuntimeDoesNotKnowTheBundledApp() {
        noClasses()
                .that()
                .resideOutsideOfPackage("..workspaces..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("..workspaces..")
                .check(RUNTIME);
    }

    @Test
    void onlyTheStoreTalksToMongoDb() {
        noClasses()
                .that()
                .resideOutsideOfPackages("..store..", "..autoconfigure..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("com.mongodb.client..")
                .check(RUNTIME);
    }

    @Test
    void theModelStandsAlone() {
        classes()
                .that()
                .resideInAPackage("dev.baton..model")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage("dev.baton..model", "java..", "org.jspecify..")
                .check(RUNTIME);
    }

    @Test
    void emittersSeeNoSyntaxNodes() {
        noClasses()
                .that()
                .resideInAPackage("..emit..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("graphql..", "dev.cel..")
                .check(GENERATOR);
    }
}
