package org.rotacert.guards;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The rules for modules and packages in docs/architecture.md. */
class LayersTest {
    private static final List<String> BOTTOM_TO_TOP = List.of(
            "features",
            "twoview",
            "marginalize",
            "averaging",
            "reconstruction",
            "datasets",
            "pipeline",
            "video",
            "experiments",
            "cli",
            "spark",
            "benchmarks");

    /** Released with values and entry points side by side, so that they lie both below and above their modules' rest. */
    private static final Set<String> TWO_SIDED = Set.of(
            "org.rotacert.averaging",
            "org.rotacert.twoview",
            "org.rotacert.marginalize",
            "org.rotacert.reconstruction",
            "org.rotacert.datasets");

    /** Released in the package of the pipeline's values. Those lie below the engine, and these above it. */
    private static final Set<String> PIPELINE_ENTRY =
            Set.of("org.rotacert.pipeline.Rotacert", "org.rotacert.pipeline.PhotoInput");

    @Test
    void everyModuleHasItsLayer() {
        assertThat(Product.CLASSES.stream().map(LayersTest::module).distinct()).isSubsetOf(BOTTOM_TO_TOP);
    }

    @Test
    void modulesUseOnlyThoseBelow() {
        assertThat(acrossModules().filter(use -> layer(use.getOriginClass()) < layer(use.getTargetClass())))
                .isEmpty();
    }

    @Test
    void internalPackagesAreUsedByTheirOwnModuleAlone() {
        assertThat(acrossModules()
                        .filter(use -> use.getTargetClass().getName().contains(".internal."))
                        .map(Dependency::getDescription))
                .isEmpty();
    }

    @Test
    void packagesFormNoCycles() {
        SlicesRuleDefinition.slices()
                .assignedFrom(new Packages())
                .should()
                .beFreeOfCycles()
                .check(Product.CLASSES);
    }

    private static Stream<Dependency> acrossModules() {
        return Product.CLASSES.stream()
                .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                .filter(use -> use.getTargetClass().getPackageName().startsWith("org.rotacert."))
                .filter(use -> !module(use.getOriginClass()).equals(module(use.getTargetClass())));
    }

    private static int layer(JavaClass type) {
        return BOTTOM_TO_TOP.indexOf(module(type));
    }

    /** The module {@code cli} keeps the package from which release 0.1 was started. */
    private static String module(JavaClass type) {
        return type.getPackageName()
                .replace("org.rotacert.pipeline.cli", "org.rotacert.cli")
                .replaceFirst("org\\.rotacert\\.(\\w+).*", "$1");
    }

    private static final class Packages implements SliceAssignment {
        @Override
        public SliceIdentifier getIdentifierOf(JavaClass type) {
            String name = type.getPackageName();
            return TWO_SIDED.contains(name)
                    ? SliceIdentifier.ignore()
                    : SliceIdentifier.of(PIPELINE_ENTRY.contains(type.getName()) ? "the pipeline's entry" : name);
        }

        @Override
        public String getDescription() {
            return "packages";
        }
    }
}
