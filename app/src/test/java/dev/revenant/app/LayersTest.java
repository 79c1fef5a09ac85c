package dev.revenant.app;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** Holds each module and package to what it may use. */
class LayersTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .withImportOption(location -> !location.contains("-tests.jar"))
          .withImportOption(location -> !location.contains("/dev/revenant/agent/asm/"))
          .withImportOption(location -> !location.contains("/dev/revenant/agent/bytebuddy/"))
          .importPackages("dev.revenant");

  private static final String JDK =
      "java.. javax.. jdk.. sun.. com.sun.management.. org.jspecify..";

  @Test
  void theAgentUsesOnlyTheJdkByteBuddyAndAsm() {
    // They have their own names here until the jar is packaged.
    mayUseOnly("dev.revenant.agent..", "org.objectweb.asm..", "net.bytebuddy..");
  }

  @Test
  void theWireFormatNeedsNothingElseOfTheAgent() {
    mayUseOnly("dev.revenant.agent.wire..");
  }

  @Test
  void storageUsesOnlyItsLibrariesAndWhatTheAgentShares() {
    mayUseOnly(
        "dev.revenant.storage..",
        "dev.revenant.agent.options..",
        "dev.revenant.agent.trim..",
        "dev.revenant.agent.wire..",
        "org.h2..",
        "com.carrotsearch.hppc..",
        "com.fasterxml.jackson..");
  }

  @Test
  void theAppUsesOnlyTheAgentsWireFormatOptionsAndProfiles() {
    noClasses()
        .that()
        .resideInAPackage("dev.revenant.app..")
        .should()
        .dependOnClassesThat(
            resideInAPackage("dev.revenant.agent..")
                .and(
                    resideInAnyPackage("..agent.wire..", "..agent.options..", "..agent.profile..")
                        .negate()))
        .check(PRODUCT);
  }

  @Test
  void onlyTheWindowUsesJavaFx() {
    onlyUserOf("dev.revenant.app.window..", "javafx..", "org.controlsfx..", "atlantafx..");
  }

  @Test
  void onlyStorageUsesTheDatabase() {
    onlyUserOf("dev.revenant.storage..", "org.h2..", "java.sql..");
  }

  @Test
  void nothingUsesTheCommands() {
    onlyUserOf("dev.revenant.app.cli..", "dev.revenant.app.cli..", "picocli..");
  }

  @Test
  void onlyTheWindowCommandsLoadTheWindow() {
    noClasses()
        .that()
        .resideOutsideOfPackage("dev.revenant.app.window..")
        .and()
        .doNotHaveSimpleName("WindowOpener")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("dev.revenant.app.window..")
        .check(PRODUCT);
  }

  @Test
  void theDemoIsAnOrdinaryNettyProgram() {
    mayUseOnly("dev.revenant.app.demo..", "io.netty..");
    onlyUserOf("dev.revenant.app.demo..", "io.netty..");
  }

  @Test
  void noPackagesDependOnOneAnother() {
    slices().matching("dev.revenant.(**)").should().beFreeOfCycles().check(PRODUCT);
  }

  @Test
  void noPackageHasMoreThanTwentyClasses() {
    assertThat(topLevelBy(JavaClass::getPackageName))
        .allSatisfy((name, classes) -> assertThat(classes).hasSizeLessThanOrEqualTo(20));
  }

  @Test
  void noClassNameIsUsedTwice() {
    assertThat(topLevelBy(JavaClass::getSimpleName))
        .allSatisfy((name, classes) -> assertThat(classes).hasSize(1));
  }

  private static Map<String, List<JavaClass>> topLevelBy(Function<JavaClass, String> key) {
    return PRODUCT.stream()
        .filter(type -> type.isTopLevelClass() && !type.getSimpleName().equals("package-info"))
        .collect(Collectors.groupingBy(key));
  }

  private static void mayUseOnly(String layer, String... others) {
    classes()
        .that()
        .resideInAPackage(layer)
        .should()
        .onlyDependOnClassesThat(
            resideInAPackage(layer)
                .or(resideInAnyPackage(others))
                .or(resideInAnyPackage(JDK.split(" ", -1))))
        .allowEmptyShould(true)
        .check(PRODUCT);
  }

  private static void onlyUserOf(String layer, String... used) {
    noClasses()
        .that()
        .resideOutsideOfPackage(layer)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(used)
        .check(PRODUCT);
  }
}
