package weft.pipeline;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import weft.image.Box;
import weft.image.Image;
import weft.image.Lattice;
import weft.io.JobState;
import weft.io.Journal;
import weft.io.OutputLock;
import weft.io.Target;
import weft.io.common.BadFile;
import weft.io.common.Destination;
import weft.io.common.PartFile;
import weft.io.zarr.Stores;
import weft.io.zarr.ZarrDestination;
import weft.kernel.Blocks;
import weft.kernel.Monitor;
import weft.method.Plan;
import weft.support.Budget;
import weft.support.Text;

/**
 * Writes a run's images to files. What is large is written part by part, with a {@link Journal}, so
 * that it need not fit in memory and can be resumed. The outputs are locked while the run lasts.
 */
public final class FileSink implements Sink {
  /** A TIFF past this size is written part by part. */
  private static final long STREAMED_BYTES = Math.min(1 << 26, Budget.HELD);

  /** Who writes the parts. */
  public enum Role {
    /** This process alone. */
    ALONE,
    /** Other machines, so all that they read must be on disk. */
    DRIVER,
    /** This is one of those machines: the driver has begun everything. */
    WORKER
  }

  private interface Action<T> {
    T run() throws IOException;
  }

  private final Targets targets;
  private final Role role;
  private final Monitor notices;
  private final Path main;
  private final Journal journal;
  private final List<OutputLock> locks = new ArrayList<>();
  private @Nullable JobState state;
  private boolean resuming;

  /**
   * Prepares to write.
   *
   * @param notices hears about the job itself, which does not belong in the result's info
   */
  public FileSink(Targets targets, Role role, Monitor notices) {
    this.targets = targets;
    this.role = role;
    this.notices = notices;
    main = targets.main().path();
    journal = new Journal(main);
    if (role == Role.WORKER) {
      if (!attempt(journal::load)) {
        throw BadFile.named(main, Destination.notHere());
      }
    } else if (Files.isDirectory(main.toAbsolutePath().resolveSibling(""))) {
      // A folder that is missing holds no earlier run, and is not made for an input that fails.
      claim();
    }
  }

  @Override
  public void requireRoom(Image result) {
    if (!targets.main().takesParts()) {
      Held.requireRoom(result);
    }
  }

  @Override
  public Transfer keep(int step, Image image) {
    if (role == Role.ALONE && !Held.needsDisk(image)) {
      return Held.inMemory(image);
    }
    return open(image, PartFile.at(stepPlace(step), image, Blocks.of(image).lattice()), main);
  }

  @Override
  public Transfer deliver(String name, Image image) {
    Target target = targets.images().get(name);
    if (target == null) {
      return new Transfer(image, new Held(image, false, held -> {}), main);
    }
    if (target.isStore()
        || (target.takesParts()
            && (Held.bytes(image) > STREAMED_BYTES || resuming || role != Role.ALONE))) {
      return open(
          image,
          attempt(() -> target.destination(image, Target.parts(Blocks.of(image).lattice()))),
          target.path());
    }
    claim();
    return new Transfer(
        image, new Held(image, true, held -> target.write(held, notices::warn)), target.path());
  }

  @Override
  public Plan plan(int step, Supplier<Plan> planner) {
    if (journal.plan(step).orElse(null) instanceof Plan recorded) {
      return recorded;
    }
    Plan plan = planner.get();
    perform(() -> journal.addPlan(step, plan));
    return plan;
  }

  @Override
  public void record(String warning) {
    perform(() -> journal.addWarning(warning));
  }

  @Override
  public Set<String> warnings() {
    return attempt(journal::warnings);
  }

  @Override
  public void conclude() {
    perform(this::discardWork);
  }

  @Override
  public void close() {
    for (OutputLock lock : locks) {
      perform(lock::close);
    }
    locks.clear();
  }

  /** Locks the outputs, and settles what becomes of any earlier run's work. */
  private void claim() {
    if (role == Role.WORKER || !locks.isEmpty()) {
      return;
    }
    try {
      for (Target target : targets.images().values()) {
        try {
          locks.add(OutputLock.on(target.path(), notices));
        } catch (IOException e) {
          throw BadFile.named(target.path(), e);
        }
        Targets.requireLeave(target, targets.existing());
      }
      resuming = targets.existing() == Targets.Existing.RESUME && attempt(this::takeUp);
    } catch (RuntimeException e) {
      close();
      throw e;
    }
  }

  /** Whether an earlier run's work can be continued. That of another job is refused. */
  private boolean takeUp() throws IOException {
    Target target = targets.main();
    Optional<String> journalled = journal.recorded();
    boolean stored =
        target.isStore() && target.exists() && (journalled.isEmpty() || Stores.isUnfinished(main));
    boolean continuable = journalled.isPresent() && state().requireSame(journalled.get());
    for (String recorded :
        (stored ? ZarrDestination.state(main) : Optional.<String>empty()).stream().toList()) {
      continuable &= state().requireSame(recorded);
    }
    if (continuable && journal.load()) {
      return true;
    }
    if (target.isUnfinished()) {
      notices.warn(
          main
              + " was begun by another version of Weft, or its state is lost. Old work is never mixed with new, so this output starts again.");
    }
    return false;
  }

  private Transfer open(Image image, Destination destination, Path output) {
    claim();
    if (role != Role.WORKER) {
      try {
        start(destination, state().with(layout(image, destination.stages().get(0))), output);
      } catch (IOException e) {
        throw BadFile.named(output, e);
      }
    }
    return new Transfer(image, destination, output);
  }

  private void start(Destination destination, JsonObject job, Path output) throws IOException {
    if (!resuming && !journal.isSaved()) {
      discardWork();
    }
    OptionalLong damaged =
        resuming ? destination.resume(job.toString(), notices) : OptionalLong.empty();
    if (damaged.isEmpty()) {
      destination.begin(job.toString());
    } else if (damaged.getAsLong() > 0) {
      notices.warn(
          damaged.getAsLong()
              + " of the parts written for "
              + output
              + " were damaged or cut short, and are computed again.");
    }
    journal.save(job);
  }

  private void discardWork() throws IOException {
    if (journal.recorded().isEmpty()) {
      return;
    }
    for (int step = 0; step < Runner.MOST_STEPS; step++) {
      PartFile.discard(stepPlace(step));
    }
    for (Target target : targets.images().values()) {
      PartFile.discard(target.path());
    }
    journal.discard();
  }

  private static String layout(Image image, Lattice parts) {
    Box part = parts.size();
    return image.shape()
        + " of "
        + Text.of(image.pixelType())
        + " in parts of "
        + part.width()
        + " x "
        + part.height()
        + " x "
        + part.depth()
        + " x "
        + parts.channels()
        + " x "
        + parts.frames();
  }

  private Path stepPlace(int step) {
    return main.resolveSibling(main.getFileName() + ".step" + (step + 1));
  }

  private JobState state() {
    if (state == null) {
      state = targets.state().get();
    }
    return state;
  }

  private interface Task {
    void run() throws IOException;
  }

  private void perform(Task task) {
    attempt(
        () -> {
          task.run();
          return true;
        });
  }

  private <T> T attempt(Action<T> action) {
    try {
      return action.run();
    } catch (IOException e) {
      throw BadFile.named(main, e);
    }
  }
}
