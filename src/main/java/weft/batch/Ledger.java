package weft.batch;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import weft.batch.report.Heading;
import weft.batch.report.Report;
import weft.batch.report.Row;
import weft.batch.report.Status;
import weft.batch.report.Summary;
import weft.command.Pooling;
import weft.io.common.BadFile;
import weft.kernel.Monitor;
import weft.measure.Table;
import weft.support.WeftException;

/** Keeps a running batch's books: the summary, the report, and the tables that its inputs give. */
public final class Ledger implements AutoCloseable {
  private final List<Item> items;
  private final Monitor notices;
  private final Summary summary = new Summary();
  private final Map<Integer, Table> tables = new TreeMap<>();
  private final Path reportFile;
  private @Nullable Report report;
  private @Nullable WeftException reportFailure;
  private String poolFailure = "";

  /** Begins the report, unless its name is empty. {@code notices} hears if it cannot be written. */
  Ledger(List<Item> items, String reportName, Supplier<Heading> heading, Monitor notices) {
    this.items = items;
    this.notices = notices;
    reportFile = Path.of(reportName);
    try {
      report = reportName.isEmpty() ? null : Report.begin(reportFile, heading.get());
    } catch (IOException e) {
      throw BadFile.named(reportFile, e);
    }
  }

  public Summary summary() {
    return summary;
  }

  /** Why the run as a whole has failed, if it has. */
  public Optional<String> shortfall() {
    int failed = summary.count(Status.FAILED);
    int inputs = summary.total() - summary.count(Status.SKIPPED);
    String files =
        failed == 0
            ? ""
            : failed
                + " of "
                + inputs
                + " inputs failed"
                + (failed < inputs ? "; the others are done. " : ". ");
    String text = files + poolFailure + (reportFailure == null ? "" : "The report is incomplete.");
    return Optional.of(text.strip()).filter(words -> !words.isEmpty());
  }

  /** The rows of all inputs' tables, with their file's name in front. */
  public Optional<Table> table() {
    if (tables.isEmpty()) {
      return Optional.empty();
    }
    Table first = tables.values().iterator().next();
    boolean numbered = items.get(0).series() > 0 && !first.columns().contains("series");
    int keys = numbered ? 2 : 1;
    Table all =
        new Table(
            first.title(),
            Stream.concat(Stream.of("file", "series").limit(keys), first.columns().stream())
                .toList());
    tables.forEach(
        (index, table) -> {
          Item item = items.get(index);
          for (List<Object> row : table.rows()) {
            all.add(
                Stream.concat(
                        Stream.<Object>of(item.input().toString(), item.series()).limit(keys),
                        row.stream())
                    .toArray());
          }
        });
    return Optional.of(all);
  }

  /** Has a tool write its file, which stands for all inputs and so needs every one. */
  void pool(Pooling tool, Monitor monitor) {
    String unwritten = tool.pooledFile().orElseThrow() + " was not written";
    if (summary.count(Status.FAILED) > 0) {
      poolFailure = unwritten + ", since it must stand for all inputs. ";
      return;
    }
    try {
      tool.pool(List.copyOf(tables.values()), monitor);
    } catch (WeftException e) {
      poolFailure = unwritten + ". " + e.getMessage() + " ";
    }
  }

  /** Enters what became of an input. Thread-safe. */
  synchronized void enter(Receipt receipt) {
    Item item = items.get(receipt.index());
    if (receipt.evidence().table() != null) {
      tables.put(receipt.index(), receipt.evidence().table());
    }
    Throwable failure = receipt.failure();
    enter(
        new Row(
            item.input().toString(),
            item.series(),
            failure != null || item.output() == null ? "" : item.output().toString(),
            receipt.status(),
            failure == null
                ? receipt.remark()
                : withoutName(Receipt.explain(failure), item.input()),
            receipt.evidence(),
            receipt.seconds()));
  }

  synchronized void enter(Row row) {
    summary.add(row);
    try {
      if (report != null && reportFailure == null) {
        report.add(row);
      }
    } catch (IOException e) {
      noteFailure(e);
    }
  }

  @Override
  public synchronized void close() {
    try {
      if (report != null) {
        report.close();
      }
    } catch (IOException e) {
      noteFailure(e);
    }
    report = null;
  }

  /** The images matter more than the report, so the run goes on, and fails at its end. */
  private void noteFailure(IOException cause) {
    if (reportFailure == null) {
      reportFailure = BadFile.named(reportFile, cause);
      notices.warn("report: " + reportFailure.getMessage());
    }
  }

  private static String withoutName(String message, Path input) {
    return Stream.of(input + ": ", input.toAbsolutePath() + ": ")
        .filter(message::startsWith)
        .map(name -> message.substring(name.length()))
        .findFirst()
        .orElse(message);
  }
}
