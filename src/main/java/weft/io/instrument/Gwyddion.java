package weft.io.instrument;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import weft.io.common.BadFile;
import weft.io.common.Format;
import weft.io.common.InputFile;
import weft.io.common.Series;

/** Whatever an installed Gwyddion reads. It converts the file to a temporary {@link Gwy}. */
public final class Gwyddion extends Format {
  /** The environment's name for the program, where it is not on the PATH. */
  private static final String VARIABLE = "WEFT_GWYDDION";

  private static final List<String> USUAL_FOLDERS =
      List.of(
          "C:\\Program Files\\Gwyddion\\bin",
          "C:\\Program Files (x86)\\Gwyddion\\bin",
          "/Applications/Gwyddion.app/Contents/MacOS",
          "/opt/homebrew/bin",
          "/opt/local/bin",
          "/usr/local/bin");

  /** Its importers that convert a picture for display, or ask for a file's layout. */
  private static final String UNFIT =
      "png|jpeg|tiff|bmp|gif|pnm|tga|ico|icns|webp|xpm|xbm|svg|pcx|ras|pixmap|rawfile|rawxyz|rawgraph";

  private static final Pattern IDENTIFIED =
      Pattern.compile("(?s).*: (.{1,200}?)(?: \\([^()]*\\))? \\[([\\w-]+), \\d+\\]\\s*");
  private static final long BYTES_A_SECOND = 2 << 20;

  private final String program;
  private final Duration patience;

  public Gwyddion() {
    this(find(), Duration.ofSeconds(30));
  }

  /**
   * {@code program} is "" if there is none. It gets {@code patience}, and more for a large file.
   */
  public Gwyddion(String program, Duration patience) {
    super(
        "Gwyddion",
        ".vk3 .vk4 .vk6 .vk7 .plux .opdx .datx .lext .poir .frt .nms .smd .os3d .tmd .zon .bcr .bcrf .jpk .jpk-qi-image .jpk-qi-data .sxm .nid .nhf .mdt .mi .mul"
            + " .sm2 .sm3 .sm4 .stp .top .wsf .ezd .aist .nao .nan .mtrx .z_mtrx .xqd .xqt .hdf .axd .axz .pni .sis .mspm .gxyzf .ps-ppt .zfp .zrp .zfr .zrr .ardf");
    this.program = program;
    this.patience = patience;
  }

  public boolean isInstalled() {
    return !program.isEmpty();
  }

  /** By the extensions of the common instruments, and the first lines of their own text formats. */
  @Override
  public boolean recognises(InputFile file) {
    return names(file.path())
        || file.startsWith(
            "Wyko ASCII Data", "Zygo ASCII Data", "Zygo XYZ Data", "WSxM file", "?*File list");
  }

  /** Asks Gwyddion, if it is there, about a file that no format recognises. */
  public boolean identifies(InputFile file) throws IOException {
    return isInstalled() && !formatOf(file).isEmpty();
  }

  @Override
  public List<Series> series(InputFile file) throws IOException {
    if (!isInstalled()) {
      throw new BadFile(
          "Weft reads this instrument's format through Gwyddion, which was not found. Install Gwyddion, or set "
              + VARIABLE
              + " to its program.");
    }
    String format = formatOf(file);
    if (format.isEmpty()) {
      throw new BadFile(
          "Gwyddion, which Weft asks to read such files, does not know this one. It may be damaged; export it again, or as X3P.");
    }
    // Images outlive the temporary file, so each conversion is used up at once.
    List<Series> series = new ArrayList<>();
    for (Series channel : converted(file, format, channels -> channels)) {
      int index = series.size();
      series.add(
          new Series(
              channel.name(),
              channel.format(),
              channel.preferred(),
              () -> converted(file, format, channels -> channels.get(index).opener().open())));
    }
    return series;
  }

  private interface Use<T> {
    T of(List<Series> channels) throws IOException;
  }

  private <T> T converted(InputFile file, String format, Use<T> use) throws IOException {
    Path converted = Files.createTempFile("weft-", ".gwy");
    try {
      String said = run(file, "--convert-to-gwy=" + converted);
      if (!Files.exists(converted) || Files.size(converted) == 0) {
        throw new BadFile(
            "Gwyddion cannot read it as "
                + format
                + " ("
                + said.lines()
                    .findFirst()
                    .orElse("it gives no reason")
                    .replace(file.path().toAbsolutePath() + ": ", "")
                + "). Copy or export it again.");
      }
      InputFile result = new InputFile(converted, "");
      T outcome = use.of(Gwy.channels(result, format + ", through Gwyddion", true));
      result.takeWarnings().forEach(file::warn);
      return outcome;
    } finally {
      Files.deleteIfExists(converted);
    }
  }

  /** Gwyddion's name for a file's format, or "". */
  private String formatOf(InputFile file) throws IOException {
    Matcher answer =
        IDENTIFIED.matcher(
            run(file, "--identify")
                .lines()
                .filter(line -> line.endsWith("]"))
                .reduce("", (first, last) -> last));
    return answer.matches() && !answer.group(2).matches(UNFIT) ? answer.group(1) : "";
  }

  /** No shell is involved, and an absolute name cannot be taken for an option. */
  private String run(InputFile file, String option) throws IOException {
    long seconds = patience.toSeconds() + file.length() / BYTES_A_SECOND;
    Path log = Files.createTempFile("weft-", ".log");
    Process process = null;
    try {
      process =
          new ProcessBuilder(program, option, file.path().toAbsolutePath().toString())
              .redirectErrorStream(true)
              .redirectOutput(log.toFile())
              .start();
      process.getOutputStream().close();
      if (!process.waitFor(1000 * seconds + patience.toMillisPart(), TimeUnit.MILLISECONDS)) {
        throw new BadFile(
            "Gwyddion did not finish reading it in "
                + seconds
                + " s. Open it there, and save it as .gwy.");
      }
      try (InputStream said = Files.newInputStream(log)) {
        return new String(said.readNBytes(1 << 13), StandardCharsets.UTF_8);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    } finally {
      if (process != null) {
        process.descendants().forEach(ProcessHandle::destroyForcibly);
        process.destroyForcibly().onExit().join();
      }
      Files.deleteIfExists(log);
    }
  }

  private static String find() {
    String named = System.getenv(VARIABLE);
    if (named != null && !named.isEmpty()) {
      return new File(named).isFile() ? named : "";
    }
    List<String> folders =
        new ArrayList<>(
            List.of(
                Objects.requireNonNullElse(System.getenv("PATH"), "").split(File.pathSeparator)));
    folders.addAll(USUAL_FOLDERS);
    for (String folder : folders) {
      for (String name : List.of("gwyddion", "gwyddion.exe")) {
        File program = new File(folder, name);
        if (new File(folder).isAbsolute() && program.isFile() && program.canExecute()) {
          return program.getPath();
        }
      }
    }
    return "";
  }
}
