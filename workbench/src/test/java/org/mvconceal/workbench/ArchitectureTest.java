package org.mvconceal.workbench;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.stream.Stream;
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
    void thePublicApiNamesNoInternalType() {
        List<String> leaks = CLASSES.stream()
                .filter(ArchitectureTest::isApi)
                .flatMap(type -> signatures(type.reflect()))
                .filter(signature -> signature.matches(".*org\\.mvconceal[\\w.]*\\.internal\\..*"))
                .toList();
        assertThat(leaks).isEmpty();
    }

    private static boolean isApi(JavaClass type) {
        return type.getModifiers().contains(JavaModifier.PUBLIC)
                && !type.getPackageName().matches(".*\\.(internal|workbench)\\b.*")
                && type.getEnclosingClass().map(ArchitectureTest::isApi).orElse(true);
    }

    /** The supertypes, and the members that a user or a subclass can reach. */
    private static Stream<String> signatures(Class<?> type) {
        int visible = Modifier.PUBLIC | Modifier.PROTECTED;
        Stream<String> supertypes = Stream.concat(
                        Stream.ofNullable(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()))
                .map(supertype -> type.getName() + " extends " + supertype.getTypeName());
        Stream<String> code = Stream.<Executable>concat(
                        Stream.of(type.getDeclaredMethods()), Stream.of(type.getDeclaredConstructors()))
                .filter(member -> (member.getModifiers() & visible) != 0)
                .map(Executable::toGenericString);
        Stream<String> fields = Stream.of(type.getDeclaredFields())
                .filter(field -> (field.getModifiers() & visible) != 0)
                .map(Field::toGenericString);
        return Stream.concat(supertypes, Stream.concat(code, fields));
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
