package dev.revenant.app;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

/** Holds each module and package to what it may use. */
class LayersTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .withImportOption(location -> !location.contains("/dev/revenant/agent/asm/"))
          .importPackages("dev.revenant");

  private static final String JDK =
      "java.. javax.. jdk.. sun.. com.sun.management.. org.jspecify..";

  @Test
  void theAgentUsesOnlyTheJdkAndAsm() {
    // The agent's ASM has its own name here until the jar is packaged.
    mayUseOnly("dev.revenant.agent..", "org.objectweb.asm..");
  }

  @Test
  void theWireFormatNeedsNothingElseOfTheAgent() {
    mayUseOnly("dev.revenant.agent.wire..");
  }

  @Test
  void storageUsesOnlyTheWireFormatAndItsLibraries() {
    mayUseOnly(
        "dev.revenant.storage..",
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
        .doNotHaveSimpleName("Desktop")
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
