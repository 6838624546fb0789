package weft.batch.report;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import weft.io.OutputLock;
import weft.io.common.Drafts;
import weft.kernel.Monitor;
import weft.support.Text;

/**
 * A report as one HTML file, with failures and warnings first. The cards wait in a file without a
 * name, and the page is written again from them, whole, every few seconds.
 */
final class Page implements Report {
  /** What tells such a page from any other. */
  static final String MARK = "<meta name=\"generator\" content=\"Weft\">";

  private static final long PAUSE_NANOSECONDS = 2_000_000_000L;

  /** The pause is at least so many times what the last writing took. */
  private static final int PAUSE_PER_WRITING = 50;

  /** Past this size only cards with a warning get pictures, and past twice this size none. */
  private static final long ROOMY_BYTES = 40L << 20;

  /** The page's sections, in their order. */
  private enum Section {
    FAILED("Failed"),
    WARNED("With warnings"),
    SKIPPED("Skipped"),
    DONE("Done"),
    KEPT("Kept from before");

    private final String title;

    Section(String title) {
      this.title = title;
    }

    static Section of(Row row) {
      return row.status() != Status.FAILED && !row.evidence().warnings().isEmpty()
          ? WARNED
          : valueOf(row.status().name());
    }
  }

  /** Where a card lies in the spool. */
  private record Card(String input, int series, long offset, int length) {}

  private final Path path;
  private final Heading heading;
  private final SeekableByteChannel spool;
  private final Summary summary = new Summary();
  private final Map<Section, List<Card>> sections = new EnumMap<>(Section.class);
  private final LocalDateTime started = LocalDateTime.now(ZoneId.systemDefault());
  private long due;

  Page(Path path, Heading heading) throws IOException {
    this.path = path;
    this.heading = heading;
    write();
    spool =
        Files.newByteChannel(
            Drafts.beside(path),
            StandardOpenOption.CREATE_NEW,
            StandardOpenOption.READ,
            StandardOpenOption.WRITE,
            StandardOpenOption.DELETE_ON_CLOSE);
  }

  @Override
  public void add(Row row) throws IOException {
    Section section = Section.of(row);
    long end = spool.size();
    boolean roomy = end < ROOMY_BYTES * (section == Section.WARNED ? 2 : 1);
    ByteBuffer card = StandardCharsets.UTF_8.encode(Html.card(row, Text.of(section), roomy));
    int length = card.remaining();
    for (spool.position(end); card.hasRemaining(); ) {
      spool.write(card);
    }
    sections
        .computeIfAbsent(section, first -> new ArrayList<>())
        .add(new Card(row.input(), row.series(), end, length));
    summary.add(row);
    if (System.nanoTime() - due > 0) {
      write();
    }
  }

  @Override
  public void close() throws IOException {
    // An interrupt would close the spool before the page is written.
    boolean interrupted = Thread.interrupted();
    try (spool) {
      write();
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private void write() throws IOException {
    long start = System.nanoTime();
    OutputLock lock = OutputLock.on(path, Monitor.NONE);
    try (lock) {
      Drafts.write(
          path,
          draft -> {
            try (OutputStream file =
                new BufferedOutputStream(Files.newOutputStream(draft), 1 << 16)) {
              write(file);
            }
          });
    }
    long end = System.nanoTime();
    due =
        end
            + (summary.total() == 0
                ? 0
                : Math.max(PAUSE_NANOSECONDS, PAUSE_PER_WRITING * (end - start)));
  }

  private void write(OutputStream file) throws IOException {
    print(file, Html.top(summary, heading, started) + "<nav>");
    for (Section section : sections.keySet()) {
      print(file, "<a href=\"#" + Text.of(section) + "\">" + title(section) + "</a> ");
    }
    print(file, "<a href=\"#methods\">Command and methods</a></nav>\n");
    for (Section section : Section.values()) {
      if (section == Section.DONE) {
        print(file, Html.methods(heading));
      }
      List<Card> cards = sections.get(section);
      if (cards != null) {
        print(file, "<h2 id=\"" + Text.of(section) + "\">" + title(section) + "</h2>\n");
        cards.sort(Comparator.comparing(Card::input).thenComparingInt(Card::series));
        for (Card card : cards) {
          file.write(Channels.newInputStream(spool.position(card.offset)).readNBytes(card.length));
        }
      }
    }
    print(file, "</body></html>\n");
  }

  private String title(Section section) {
    return section.title + " (" + sections.getOrDefault(section, List.of()).size() + ")";
  }

  private static void print(OutputStream file, String markup) throws IOException {
    file.write(markup.getBytes(StandardCharsets.UTF_8));
  }
}
