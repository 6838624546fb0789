package weft.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The Python that {@code -Dweft.python} names, or Debian's. */
public final class Python {
  private Python() {}

  /** What it prints. Skips the test if Python or a module is missing. */
  public static String run(Object... arguments) {
    String python = System.getProperty("weft.python", "/usr/bin/python3");
    assumeTrue(Files.exists(Path.of(python)), "needs Python; set -Dweft.python");
    List<String> command = new ArrayList<>(List.of(python, "-B"));
    List.of(arguments).forEach(argument -> command.add(argument.toString()));
    Run run = Run.of(new ProcessBuilder(command));
    assumeFalse(run.err().contains("ModuleNotFoundError"), run.err());
    assertThat(run.status()).as(run.err()).isZero();
    return run.out();
  }
}
