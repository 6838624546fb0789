package weft.batch;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.stream.Stream;
import weft.batch.report.Crop;
import weft.batch.report.Heading;
import weft.batch.report.Report;
import weft.batch.report.Row;
import weft.batch.report.Status;
import weft.batch.report.Summary;
import weft.command.Pooling;
import weft.io.Formats;
import weft.io.OutputLock;
import weft.kernel.Monitor;
import weft.pipeline.Targets;
import weft.support.OptionException;
import weft.support.WeftException;

/** One recipe on many files, for every host. It never lets an output replace an input. */
public final class Batch {
  private final Order order;
  private final Request request;
  private final List<Item> items;
  private final List<Item> renamed;
  private final List<Row> settled;
  private final boolean several;
  private final Set<Path> protectedFiles = new HashSet<>();

  /** Finds the inputs and names every output. Nothing is written yet. */
  public Batch(Order order, Request request, Monitor monitor) {
    this.request = request;
    check(order, request);
    Search search = new Search(request, order.sources().options(), monitor);
    List<Search.Found> inputs = search.images();
    Names names = new Names(order, request, inputs, monitor);
    items = names.items();
    renamed = names.renamed();
    several = names.several();
    settled = search.rows();
    items.stream().limit(1).forEach(Batch::checkFormats);
    Stream.of(
            inputs.stream().map(Search.Found::file).toList(),
            search.otherFiles(),
            order.recipe().optionFiles())
        .flatMap(List::stream)
        .map(Request::identity)
        .forEach(protectedFiles::add);
    boolean page = !request.report().isEmpty() && Report.isPage(Path.of(request.report()));
    this.order = page ? order.withCrops(Crop.sideFor(items.size())) : order;
    if (!request.report().isEmpty()) {
      checkReport(Path.of(request.report()));
    }
    order.recipe().pooling().flatMap(Pooling::pooledFile).ifPresent(this::checkPooled);
  }

  /** Refuses a request that is wrong whatever the files are. */
  static void check(Order order, Request request) {
    if (request.named().isEmpty()) {
      throw new OptionException("INPUT", "it is missing. Name an image file or a folder.");
    }
    if (order.recipe().givesImage() == request.output().isEmpty()) {
      throw new OptionException(
          "output",
          request.output().isEmpty()
              ? "it is missing. Add -o FILE, or -o FOLDER for several inputs."
              : "the last step gives a table and no image. Leave out -o.");
    }
    if (!request.report().isEmpty()) {
      Report.check(Path.of(request.report()), order.existing() == Targets.Existing.OVERWRITE);
    }
  }

  public Order order() {
    return order;
  }

  public List<Item> items() {
    return items;
  }

  /**
   * Works through the files. One that fails does not stop the others.
   *
   * @param monitor hears the warnings, each failure as it happens, and the summary, also of a run
   *     that is cancelled
   * @param failures is given each failure's exception, once the monitor has heard of it
   */
  public Ledger run(Crew crew, Monitor monitor, Consumer<Throwable> failures) {
    sweep();
    Ledger ledger = new Ledger(items, request.report(), this::heading, monitor);
    try (ledger) {
      settled.forEach(ledger::enter);
      for (Item item : renamed) {
        monitor.warn(
            item.label() + " -> " + order.filesOf(item).get(0) + ", named so to keep it apart.");
      }
      crew.work(
          this,
          receipt -> {
            ledger.enter(receipt);
            if (receipt.failure() != null) {
              announce(items.get(receipt.index()), receipt.failure(), monitor);
              failures.accept(receipt.failure());
            }
          },
          monitor);
    } catch (CancellationException e) {
      sumUp(ledger.summary(), monitor);
      throw e;
    }
    order.recipe().pooling().ifPresent(tool -> ledger.pool(tool, monitor));
    if (several || ledger.summary().count(Status.KEPT) > 0) {
      sumUp(ledger.summary(), monitor);
    }
    return ledger;
  }

  /** Refuses an item whose outputs would change an input. */
  public void protectInputs(Item item) {
    order.filesOf(item).forEach(this::protectInputsFrom);
  }

  private void protectInputsFrom(Path target) {
    Path identity = Request.identity(target);
    if (protectedFiles.contains(identity)) {
      throw new WeftException(
          target + " is an input, and inputs are never changed. Choose another output.");
    }
    if (overlapsAnInput(identity)) {
      throw new WeftException(
          target
              + " lies in an input or holds one, and inputs are never changed. Choose another"
              + " output.");
    }
  }

  private boolean overlapsAnInput(Path target) {
    for (Path folder = target.getParent(); folder != null; folder = folder.getParent()) {
      if (protectedFiles.contains(folder)) {
        return true;
      }
    }
    return Files.isDirectory(target)
        && protectedFiles.stream().anyMatch(input -> input.startsWith(target));
  }

  private static void checkFormats(Item item) {
    if (item.output() != null) {
      Formats.checkWritable(item.output());
    }
    if (item.plot() != null && !item.plot().toString().toLowerCase(Locale.ROOT).endsWith(".png")) {
      throw OptionException.refusing("plot", item.plot(), "a file that ends in .png");
    }
  }

  private void checkReport(Path report) {
    try {
      protectInputsFrom(report);
    } catch (WeftException e) {
      throw new OptionException("report", String.valueOf(e.getMessage()));
    }
    String name = String.valueOf(report.getFileName());
    Path identity = Request.identity(report);
    if (outputs()
        .filter(file -> String.valueOf(file.getFileName()).equalsIgnoreCase(name))
        .anyMatch(file -> Request.identity(file.resolveSibling(name)).equals(identity))) {
      throw new OptionException("report", report + " is a result's name too. Choose another.");
    }
  }

  private void checkPooled(Path file) {
    if (Files.exists(file) && order.existing() != Targets.Existing.OVERWRITE) {
      throw new WeftException(file + " exists. Add --overwrite to replace it.");
    }
    if (!request.report().isEmpty()
        && Request.identity(file).equals(Request.identity(Path.of(request.report())))) {
      throw new OptionException("report", file + " is a result's name too. Choose another.");
    }
    // A folder's other files are protected too, and an earlier run's may be among them.
    if (overlapsAnInput(Request.identity(file)) || Files.isDirectory(file)) {
      throw new WeftException(file + " lies in an input or is a folder. Choose another name.");
    }
  }

  private Stream<Path> outputs() {
    return items.stream().flatMap(item -> order.filesOf(item).stream());
  }

  /** Removes what a killed run left in the folders that this one writes to. */
  private void sweep() {
    Stream.concat(
            outputs(), Stream.of(request.report()).filter(name -> !name.isEmpty()).map(Path::of))
        .map(file -> file.toAbsolutePath().resolveSibling(""))
        .distinct()
        .forEach(OutputLock::sweep);
  }

  private Heading heading() {
    Methods methods = new Methods(order.recipe());
    return new Heading(
        request.call(), methods.text(), methods.papers(), items.size() + settled.size());
  }

  private void announce(Item item, Throwable failure, Monitor monitor) {
    // An option that is wrong for a lone input is a wrong command line.
    if (failure instanceof OptionException wrong && items.size() == 1) {
      throw wrong;
    }
    String message = Receipt.explain(failure);
    String name = several ? item.input() + ": " : String.valueOf(item.input().getFileName());
    monitor.warn(message.contains(name) ? message : item.label() + ": " + message);
  }

  private void sumUp(Summary summary, Monitor monitor) {
    int left = items.size() + settled.size() - summary.total();
    monitor.warn(
        summary.counts() + (left > 0 ? " The run was stopped with " + left + " to go." : ""));
    summary.reasons().forEach(line -> monitor.warn("  " + line));
  }
}
