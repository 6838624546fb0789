package weft.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** Where tests find files. */
public final class Data {
  private Data() {}

  /** A file of the public data sets, which live outside the project. Skips the test without it. */
  public static Path outside(String name) {
    Path path = Path.of(System.getProperty("weft.data", "../shared/data")).resolve(name);
    assumeTrue(
        Files.exists(path), () -> "needs " + path + "; set -Dweft.data to the data's folder");
    return path;
  }

  /** A small input or its independently computed answer. */
  public static Path reference(String name) {
    return Path.of("src/test/resources/reference", name);
  }
}
