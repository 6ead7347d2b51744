package org.tasep;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Imports point the way in which a question flows (docs/architecture.md). */
class ArchitectureTest {
  private static final JavaClasses MAIN =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.tasep");

  private static final List<String> PACKAGES =
      List.of(
          "arithmetic",
          "notation",
          "model",
          "process",
          "result",
          "determinant",
          "master",
          "recurrence",
          "sampling",
          "stationary",
          "fluctuation",
          "observable",
          "likelihood",
          "inference",
          "spectrum",
          "correlation",
          "route");

  @ParameterizedTest
  @CsvSource({
    "arithmetic,''",
    "notation,''",
    "model,notation",
    "process,arithmetic model",
    "result,arithmetic model",
    "determinant,arithmetic model process",
    "master,arithmetic model process",
    "recurrence,arithmetic model process",
    "sampling,arithmetic model process result observable",
    "stationary,arithmetic model process result",
    "fluctuation,arithmetic model process result determinant",
    "likelihood,arithmetic model process determinant",
    "inference,arithmetic model process result sampling likelihood",
    "spectrum,arithmetic model process result determinant master stationary",
    "correlation,arithmetic model process result determinant master observable sampling route",
    "observable,arithmetic model process result"
  })
  void aPackageUsesOnlyThoseBelowIt(String name, String allowed) {
    Stream<String> others =
        PACKAGES.stream()
            .filter(other -> !other.equals(name) && !allowed.contains(other))
            .map(other -> "org.tasep." + other + "..");
    noClasses()
        .that()
        .resideInAPackage("org.tasep." + name + "..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(Stream.concat(others, Stream.of("org.tasep")).toArray(String[]::new))
        .check(MAIN);
  }

  @Test
  void noPackagesFormACycle() {
    slices().matching("org.tasep.(**)").should().beFreeOfCycles().check(MAIN);
  }
}
