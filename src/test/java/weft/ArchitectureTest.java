package weft;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final List<List<String>> LAYERS =
      List.of(
          List.of("weft.cli..", "weft.imagej..", "weft.spark.."),
          List.of("weft.batch.."),
          List.of("weft.command.."),
          List.of("weft", "weft.tool.."),
          List.of("weft.pipeline.."),
          List.of("weft.method.."),
          List.of("weft.surface.."),
          List.of("weft.noise..", "weft.measure..", "weft.io.."),
          List.of("weft.kernel.."),
          List.of("weft.image.."),
          List.of("weft.support.."));

  private static final JavaClasses MAIN =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("weft");

  @Test
  void dependenciesPointDownTheLayers() {
    List<String> above = new ArrayList<>(LAYERS.get(0));
    for (List<String> layer : LAYERS.subList(1, LAYERS.size())) {
      noClasses()
          .that()
          .resideInAnyPackage(layer.toArray(String[]::new))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(above.toArray(String[]::new))
          .allowEmptyShould(true)
          .check(MAIN);
      above.addAll(layer);
    }
  }

  @Test
  void noPackagesDependOnEachOtherInACircle() {
    slices().matching("weft.(**)").should().beFreeOfCycles().check(MAIN);
  }

  @Test
  void onlyHostsAndFilesKnowImageJ() {
    confine("ij..", "weft.cli..", "weft.imagej..", "weft.spark..", "weft.io..");
  }

  @Test
  void onlyHostsAndCommandsKnowSciJava() {
    confine(
        "org.scijava..",
        "weft.cli..",
        "weft.imagej..",
        "weft.spark..",
        "weft.batch",
        "weft.command..");
  }

  @Test
  void onlyTheSparkHostKnowsSpark() {
    confine("org.apache.spark..", "weft.spark..");
  }

  private static void confine(String library, String... allowed) {
    noClasses()
        .that()
        .resideOutsideOfPackages(allowed)
        .should()
        .dependOnClassesThat()
        .resideInAPackage(library)
        .check(MAIN);
  }
}
