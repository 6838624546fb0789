package weft.manual;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import weft.cli.Main;
import weft.imagej.HeadlessPatches;

/**
 * Runs the examples of some pages in the current folder, in one process, and prints each one's
 * status.
 */
final class Examples {
  private static final Pattern BLOCK = Pattern.compile("(?ms)^```(sh|ijm)\\n(.*?)^```");
  private static final Pattern WORD = Pattern.compile("\"([^\"]*)\"|'([^']*)'|(\\S+)");

  private Examples() {}

  public static void main(String[] pages) throws IOException {
    System.setProperty("java.awt.headless", "true");
    HeadlessPatches.apply();
    List<Path> given = filesHere();
    for (String page : pages) {
      for (Matcher block = BLOCK.matcher(Files.readString(Path.of(page))); block.find(); ) {
        if (block.group(1).equals("ijm")) {
          run("./weft macro " + Files.writeString(Path.of("example.ijm"), block.group(2)));
        } else {
          block
              .group(2)
              .replace("\\\n", " ")
              .lines()
              .filter(line -> line.startsWith("./weft "))
              .forEach(Examples::run);
        }
      }
      // Each page starts from the files of a fresh checkout.
      for (Path file : filesHere()) {
        if (!given.contains(file)) {
          Files.delete(file);
        }
      }
    }
    System.exit(0);
  }

  private static List<Path> filesHere() throws IOException {
    try (Stream<Path> files = Files.walk(Path.of("."))) {
      return files.sorted(Comparator.reverseOrder()).toList();
    }
  }

  private static void run(String line) {
    List<String> words =
        WORD.matcher(line.replaceFirst("\\s+#.*", ""))
            .results()
            .skip(1)
            .map(
                word ->
                    Stream.of(word.group(1), word.group(2), word.group(3))
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElseThrow())
            .toList();
    System.out.println("\nstatus " + Main.run(words, System.out, System.out) + ": " + line);
  }
}
