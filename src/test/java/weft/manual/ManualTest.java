package weft.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import weft.testing.Run;

/** The manual says what the product does. */
class ManualTest {
  private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)#]+)[^)]*\\)");

  private static List<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.list(Path.of("docs"))) {
      return Stream.concat(
              Stream.of(Path.of("README.md")),
              docs.filter(file -> file.toString().endsWith(".md")).sorted())
          .map(Path::toAbsolutePath)
          .toList();
    }
  }

  @Test
  void everyExampleRuns(@TempDir Path scratch) throws IOException {
    for (String folder : List.of("test-images", "macros")) {
      try (Stream<Path> files = Files.walk(Path.of(folder))) {
        for (Path file : files.toList()) {
          Files.copy(file, scratch.resolve(file));
        }
      }
    }
    String[] arguments =
        Stream.concat(Stream.of(Examples.class.getName()), pages().stream().map(Path::toString))
            .toArray(String[]::new);
    Run run = Run.of(Run.javaProcess(arguments).directory(scratch.toFile()));
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(run.out().lines().filter(line -> line.startsWith("status ")))
        .as(run.out())
        .hasSizeGreaterThan(30)
        .allMatch(line -> line.startsWith("status 0:"));
  }

  @Test
  void everyLinkAndPictureExists() throws IOException {
    for (Path page : pages()) {
      LINK.matcher(Files.readString(page))
          .results()
          .forEach(
              link -> assertThat(page.resolveSibling(link.group(1))).as("in %s", page).exists());
    }
  }

  @Test
  void theOptionTablesAreThoseOfTheCommands() {
    assertThat(OptionTables.PAGE)
        .as("run weft.manual.Figures")
        .content(StandardCharsets.UTF_8)
        .isEqualTo(OptionTables.page());
  }
}
