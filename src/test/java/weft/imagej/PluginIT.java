package weft.imagej;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import weft.command.Descriptor;
import weft.support.Version;
import weft.testing.Run;

/** The built plugin jar, installed with the built command line. */
class PluginIT {
  @TempDir Path folder;

  private static void assertSessionWentWell(Run run) {
    assertThat(run.status()).as(run.out() + run.err()).isZero();
    assertThat(run.out())
        .contains(
            "menu: Weft Denoise, -, Weft Repair, -, ",
            "beside the dialog",
            "preview and replay",
            "wrong values",
            "help",
            "composite preview");
    for (Descriptor command : Descriptor.all()) {
      if (command.isFilter()) {
        assertThat(run.out())
            .contains(
                "cancel " + command.label(),
                "escape " + command.label(),
                "replay " + command.label());
      }
    }
    assertThat(run.out())
        .contains(
            "gives Noise against brightness",
            "gives Self-similarity",
            "gives brick-noisy-decompose",
            "gives brick-noisy-compare");
  }

  @Test
  void theJarHoldsOnlyWeftsOwnClassesItsIndexAndItsMenu() throws IOException {
    try (ZipFile jar = new ZipFile("target/fiji/plugins/Weft_-" + Version.current() + ".jar")) {
      List<String> names = jar.stream().map(ZipEntry::getName).toList();
      assertThat(names)
          .contains(
              "plugins.config",
              "META-INF/json/org.scijava.plugin.Plugin",
              "weft/shaded/jtransforms/fft/FloatFFT_1D.class");
      assertThat(names).noneMatch(name -> name.matches("weft/(cli|spark)/.+|META-INF/services/.+"));
      assertThat(names)
          .filteredOn(name -> name.endsWith(".class"))
          .allMatch(name -> name.startsWith("weft/"));
    }
  }

  @Test
  void worksFromTheMenuOfImageJ() throws IOException {
    assertSessionWentWell(Installation.ofImageJ(folder).onDisplay(Session.class.getName()));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void imageJ2RunsABatchMacroAndTheExampleScripts(boolean display) throws IOException {
    Installation host = Installation.ofImageJ2(folder);
    String[] arguments = {Scripts.class.getName(), "macros/denoise.groovy", "macros/denoise.py"};
    Run run = display ? host.onDisplay(arguments) : host.headless(arguments);
    assertThat(run.status()).as(run.out() + run.err()).isZero();
    assertThat(run.out()).contains("batch macro: b-shrink");
    assertThat(run.out().contains("a misspelt option stops the macro")).isEqualTo(!display);
    for (String script : List.of("denoise.groovy", "denoise.py")) {
      assertThat(run.out())
          .contains(
              script
                  + ": Dataset X 48 0.25 micron, Y 40 0.25 micron, Channel 2, Time 3; less noise");
    }
  }

  @Test
  void worksFromTheMenuOfImageJ2() throws IOException {
    assertSessionWentWell(Installation.ofImageJ2(folder).onDisplay(Session.class.getName()));
  }
}
