package weft.batch;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import weft.io.Formats;
import weft.io.common.Drafts;
import weft.testing.Folders;
import weft.testing.Pictures;
import weft.testing.Run;

/** A folder of small images, and command lines whose paths start from it. */
record Experiment(Path root) {
  /** Writes an image that is unlike those of other seeds. */
  Path image(String name, int seed) {
    Formats.write(
        Pictures.noisy(
            Pictures.of(24, 20, (x, y) -> 100 + 50 * Math.sin(0.2 * seed * x + 0.3 * y + seed)),
            5,
            seed),
        at(name));
    return at(name);
  }

  Path text(String name, String contents) throws IOException {
    Drafts.folderOf(at(name));
    return Files.writeString(at(name), contents);
  }

  Path at(String name) {
    return root.resolve(name);
  }

  /** Runs words that are parted by spaces. A slash in front marks a path, and _ is a space. */
  Run weft(String line) {
    return Run.weft(
        Stream.of(line.split(" ", -1))
            .map(word -> word.startsWith("/") ? root + word : word.replace('_', ' '))
            .toArray(String[]::new));
  }

  /** The files in a folder and below it, hidden ones too. */
  Set<String> files(String folder) throws IOException {
    return Folders.contents(at(folder)).keySet();
  }

  /** The input that a result names. */
  Path sourceOf(String result) {
    return root.relativize(
        Path.of(Origin.in(Formats.read(at(result)).info()).orElseThrow().source()));
  }

  /** One column of a JSON report, by input. */
  Map<String, String> column(String report, String name) throws IOException {
    Map<String, String> cells = new TreeMap<>();
    for (JsonElement row : JsonParser.parseString(Files.readString(at(report))).getAsJsonArray()) {
      JsonElement cell = row.getAsJsonObject().get(name);
      String input = row.getAsJsonObject().get("input").getAsString();
      cells.put(
          root.relativize(Path.of(input)).toString(), cell.isJsonNull() ? "" : cell.getAsString());
    }
    return cells;
  }
}
