package org.mvconceal.workbench;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .withImportOption(location -> !location.contains("-tests.jar"))
            .importPackages("org.mvconceal");

    @Test
    void modulesDependOnlyAlongTheirArrows() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .ensureAllClassesAreContainedInArchitecture()
                .layer("sequences")
                .definedBy("org.mvconceal.sequences..")
                .layer("masks")
                .definedBy("org.mvconceal.masks..")
                .layer("core")
                .definedBy("org.mvconceal.core..")
                .layer("concealment")
                .definedBy("org.mvconceal.concealment..")
                .layer("workbench")
                .definedBy("org.mvconceal.workbench..")
                .whereLayer("sequences")
                .mayNotAccessAnyLayer()
                .whereLayer("masks")
                .mayNotAccessAnyLayer()
                .whereLayer("core")
                .mayOnlyAccessLayers("sequences")
                .whereLayer("concealment")
                .mayOnlyAccessLayers("sequences", "core")
                .whereLayer("workbench")
                .mayNotBeAccessedByAnyLayer()
                .check(CLASSES);
    }

    @Test
    void packagesFormNoCycle() {
        slices().matching("org.mvconceal.(**)").should().beFreeOfCycles().check(CLASSES);
    }

    @Test
    void concealersCanReachNeitherFilesNorTheSendersPackets() {
        noClasses()
                .that()
                .resideInAPackage("org.mvconceal.concealment..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "java.nio.file..", "org.mvconceal.sequences.video..", "org.mvconceal.core.decoder..")
                .check(CLASSES);
    }
}
