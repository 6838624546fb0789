package weft.batch;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import weft.batch.report.Row;
import weft.batch.report.Status;
import weft.io.Formats;
import weft.io.ReadOptions;
import weft.io.common.FileKind;
import weft.kernel.Monitor;

/** Finds the images among what a user named, and gives everything else that it meets a row. */
final class Search {
  /**
   * An image file or store.
   *
   * @param folder where its outputs go, from the output folder
   */
  record Found(Path file, Path folder) {}

  private static final Path TOP = Path.of("");

  private final Request request;
  private final ReadOptions options;
  private final Monitor monitor;
  private final List<Path> outputFolders;
  private final @Nullable Path report;
  private final Map<Path, Found> images = new LinkedHashMap<>();
  private final List<Row> rows = new ArrayList<>();
  private final List<Path> otherFiles = new ArrayList<>();

  /** The name that each folder was searched under, by its identity. */
  private final Map<Path, Path> searched = new HashMap<>();

  /** Links wait, so that a folder is mirrored under its own name wherever it has one. */
  private final Deque<Found> links = new ArrayDeque<>();

  Search(Request request, ReadOptions options, Monitor monitor) {
    this.request = request;
    this.options = options;
    this.monitor = monitor;
    outputFolders =
        Stream.of(request.output(), request.plots())
            .filter(given -> !given.isEmpty())
            .map(given -> Request.identity(Path.of(given)))
            .toList();
    report = request.report().isEmpty() ? null : Path.of(request.report());
    List<Path> named = request.named().stream().distinct().toList();
    for (Path path : named) {
      if (Request.isFolder(path)) {
        Path name = path.toAbsolutePath().normalize().getFileName();
        searchNamed(path, request.recursive() && named.size() > 1 && name != null ? name : TOP);
      } else {
        images.putIfAbsent(path, new Found(path, TOP));
      }
    }
  }

  List<Found> images() {
    return List.copyOf(images.values());
  }

  /** What was skipped, and the folders that failed. */
  List<Row> rows() {
    return rows;
  }

  /** The files that were skipped, which no output may replace either. */
  List<Path> otherFiles() {
    return otherFiles;
  }

  private void searchNamed(Path root, Path mirror) {
    Path identity = Request.identity(root);
    if (searched.containsKey(identity)) {
      skip(root, "it is searched as " + searched.get(identity) + ".");
      return;
    }
    int found = search(root, mirror, identity);
    boolean listed = found >= 0;
    for (Found link = links.poll(); link != null; link = links.poll()) {
      found += enter(link.file(), link.folder(), identity);
    }
    if (listed && found == 0) {
      rows.add(
          Row.of(
              root,
              Status.FAILED,
              "it holds no image files. Name a folder that does"
                  + (request.recursive() ? "." : "; folders within it need --recursive.")));
    }
  }

  /** Returns how many images there are, or -1 if the folder cannot be listed. */
  private int search(Path folder, Path mirror, Path root) {
    searched.put(Request.identity(folder), folder);
    List<Path> members;
    try (Stream<Path> listing = Files.list(folder)) {
      members = listing.sorted().toList();
    } catch (IOException | UncheckedIOException e) {
      rows.add(Row.of(folder, Status.FAILED, "it cannot be listed. Check its permissions."));
      return -1;
    }
    int found = 0;
    for (Path member : members) {
      monitor.checkCancelled();
      FileKind kind = Formats.kind(member, options);
      if (kind.role() == FileKind.Role.IMAGE) {
        images.putIfAbsent(member, new Found(member, mirror));
        found++;
      } else if (!Files.isDirectory(member)) {
        pass(member, kind);
      } else if (Files.isSymbolicLink(member)) {
        links.add(new Found(member, mirror.resolve(member.getFileName())));
      } else {
        found += enter(member, mirror.resolve(member.getFileName()), root);
      }
    }
    return found;
  }

  private void pass(Path file, FileKind kind) {
    boolean own =
        report != null
            && file.endsWith(report.getFileName())
            && Request.identity(file).equals(Request.identity(report));
    if (own) {
      skip(file, "it is this run's report.");
    } else if (Files.isSymbolicLink(file) && !Files.exists(file)) {
      skip(file, "it is a link that leads nowhere.");
    } else {
      otherFiles.add(file);
      skip(file, kind.reason() + ".");
    }
  }

  private int enter(Path folder, Path mirror, Path root) {
    String reason = whyNotSearched(folder, root);
    if (!reason.isEmpty()) {
      skip(folder, reason);
      return 0;
    }
    return Math.max(0, search(folder, mirror, root));
  }

  private String whyNotSearched(Path folder, Path root) {
    Path identity = Request.identity(folder);
    if (outputFolders.stream().anyMatch(out -> identity.startsWith(out) && !root.startsWith(out))) {
      return "it is the output folder.";
    }
    if (String.valueOf(folder.getFileName()).startsWith(".")) {
      return "it is hidden.";
    }
    if (!request.recursive()) {
      return "it is a folder, and was not searched. Add --recursive to search it.";
    }
    if (root.startsWith(identity)
        || Request.identity(folder.resolveSibling("")).startsWith(identity)) {
      return "it is a link that loops back to a folder above it.";
    }
    return searched.containsKey(identity)
        ? "it is searched as " + searched.get(identity) + "."
        : "";
  }

  private void skip(Path path, String reason) {
    rows.add(Row.of(path, Status.SKIPPED, reason));
  }
}
