package weft.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import ij.IJ;
import ij.Menus;
import java.awt.GraphicsEnvironment;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import weft.imagej.Bridge;
import weft.testing.Run;

/**
 * Every filter in a macro: the right input, the result active on the next line, no remembered
 * values.
 */
class ContractMacroTest {
  @TempDir Path folder;

  @Test
  void worksHeadless() throws IOException {
    assertPassed(Run.java("weft.cli.Main", "macro", macro().toString()));
  }

  @Test
  void worksWithADisplay() throws IOException {
    assumeFalse(GraphicsEnvironment.isHeadless(), "needs a display");
    assertPassed(Run.java(Desktop.class.getName(), macro().toString()));
  }

  @Test
  void stopsTheMacroAtAWrongOption() throws IOException {
    Path macro =
        Files.writeString(
            folder.resolve("wrong.ijm"),
            "newImage('a', '8-bit ramp', 32, 32, 1); run('Weft Denoise', 'sigam=3'); print('went' + ' on');");
    Run run = Run.java("weft.cli.Main", "macro", macro.toString());
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.out() + run.err())
        .contains("sigam: there is no such option")
        .doesNotContain("went on", "\tat ");
  }

  private static void assertPassed(Run run) {
    assertThat(run.status()).as(run.out() + run.err()).isZero();
    assertThat(run.out().lines().filter(line -> line.startsWith("passed")))
        .hasSize(2 * Filter.all().size());
  }

  private Path macro() throws IOException {
    StringBuilder macro =
        new StringBuilder(
            """
        function check(label, options, batch) {
          newImage("other", "8-bit white", 20, 20, 1);
          setBatchMode(batch);
          newImage("input", "32-bit black", 48, 40, 1);
          run("Add...", "value=100");
          run("Add Specified Noise...", "standard=5");
          input = getImageID();
          newImage("later", "8-bit black", 10, 10, 1);
          selectImage(input);
          run(label, options + " type=same residual");
          selectImage(input);
          count = nImages;
          run(label, options);
          if (getImageID() == input || nImages != count + 1) exit(label + ": no new active image");
          if (getWidth() != 48 || abs(getValue("Mean") - 100) > 1) exit(label + ": wrong input");
          if (indexOf(getMetadata("Info"), "type=float") < 0) exit(label + ": remembered a value");
          close("*");
          setBatchMode(false);
          close("*");
          print("passed " + label);
        }
        """);
    for (Filter filter : Filter.all()) {
      for (boolean batch : new boolean[] {false, true}) {
        macro.append(
            "check('%s', '%s', %s);%n"
                .formatted(filter.descriptor().label(), filter.options(""), batch));
      }
    }
    return Files.writeString(folder.resolve("contract.ijm"), macro);
  }

  /** Runs a macro in ImageJ with its windows, and prints the log. */
  static final class Desktop {
    private Desktop() {}

    @SuppressWarnings("unchecked")
    public static void main(String[] arguments) {
      new ij.ImageJ();
      for (Filter filter : Filter.all()) {
        String label = filter.descriptor().label();
        Menus.getCommands().put(label, Bridge.class.getName() + "(\"" + label + "\")");
      }
      Thread.currentThread().setName("Run$_Macro$");
      IJ.redirectErrorMessages(true);
      String outcome = IJ.runMacroFile(arguments[0]);
      System.out.println(IJ.getLog());
      Runtime.getRuntime().halt(outcome == null ? 0 : 1);
    }
  }
}
