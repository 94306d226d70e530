package org.mvconceal.workbench;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.mvconceal.workbench.cli.Command;
import org.mvconceal.workbench.cli.Dispatcher;
import org.mvconceal.workbench.comparison.Comparison;

class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .withImportOption(location -> !location.contains("-tests.jar"))
            .importPackages("org.mvconceal");

    private static final Pattern NOT_API =
            Pattern.compile("org\\.mvconceal\\.([\\w.]*\\.internal\\.|sequences\\.userio\\.|concealment\\.fusion\\.|"
                    + "workbench\\.(?!comparison\\.))");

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
    void thePublicApiNamesNoTypeThatMayChange() {
        List<String> leaks = CLASSES.stream()
                .filter(ArchitectureTest::isApi)
                .flatMap(type -> signatures(type.reflect()))
                .filter(signature -> NOT_API.matcher(signature).find())
                .toList();
        assertThat(leaks)
                .as("all but the hidden method for the compare command")
                .singleElement()
                .asString()
                .contains(".Comparison.study(");
    }

    @Test
    void theCompareCommandAloneCallsTheHiddenMethodOfComparison() {
        assertThat(CLASSES.get(Comparison.class).getMethodCallsToSelf())
                .filteredOn(call -> call.getName().equals("study"))
                .map(call -> call.getOriginOwner().getSimpleName())
                .containsOnly("Comparison", "CompareCommand");
    }

    private static boolean isApi(JavaClass type) {
        return type.getModifiers().contains(JavaModifier.PUBLIC)
                && !NOT_API.matcher(type.getName()).find()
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
    void onlyTheCodecUsesItsInternals() {
        noClasses()
                .that()
                .resideOutsideOfPackage("org.mvconceal.core..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.mvconceal.core.internal..")
                .check(CLASSES);
    }

    @Test
    void theInternalsOfSequencesAndMasksHaveFewUsersOutside() {
        assertThat(outsideUsers("sequences", "internal")).containsOnly("SceneRenderer", "ObservedLoss", "StreamFiles");
        assertThat(outsideUsers("sequences", "internal.scene")).containsOnly("SceneRenderer");
        assertThat(outsideUsers("masks", "internal")).containsOnly("LossSpecs");
    }

    /** The classes of other modules that use a module's package, or one under it. */
    private static Stream<String> outsideUsers(String module, String part) {
        String root = "org.mvconceal." + module;
        return CLASSES.stream()
                .filter(type -> type.getPackageName().startsWith(root + "." + part))
                .flatMap(type -> type.getDirectDependenciesToSelf().stream())
                .map(Dependency::getOriginClass)
                .filter(user -> !user.getPackageName().startsWith(root))
                .map(JavaClass::getSimpleName);
    }

    @Test
    void nothingBelowTheCommandsUsesOrRunsThem() {
        noClasses()
                .that()
                .resideOutsideOfPackages("org.mvconceal.workbench", "org.mvconceal.workbench.commands")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.mvconceal.workbench.commands")
                .check(CLASSES);
        noClasses()
                .that()
                .resideOutsideOfPackages(
                        "org.mvconceal.workbench", "org.mvconceal.workbench.commands", "org.mvconceal.workbench.cli")
                .should()
                .dependOnClassesThat()
                .belongToAnyOf(Command.class, Dispatcher.class)
                .check(CLASSES);
    }

    @Test
    void sweepStudyAndTrialAreStepsInThatOrder() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .layer("sweep")
                .definedBy("org.mvconceal.workbench.sweep")
                .layer("study")
                .definedBy("org.mvconceal.workbench.study")
                .layer("trial")
                .definedBy("org.mvconceal.workbench.trial")
                .whereLayer("study")
                .mayOnlyAccessLayers("trial")
                .whereLayer("trial")
                .mayNotAccessAnyLayer()
                .check(CLASSES);
    }

    @Test
    void noTwoClassesShareASimpleName() {
        assertThat(CLASSES.stream()
                        .filter(type ->
                                type.isTopLevelClass() && !type.getSimpleName().equals("package-info"))
                        .map(JavaClass::getSimpleName))
                .doesNotHaveDuplicates();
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
