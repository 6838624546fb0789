package weft.pipeline;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import weft.image.Image;
import weft.image.Metadata;
import weft.method.Method;
import weft.method.Plan;
import weft.method.Scene;
import weft.method.Trace;
import weft.support.Version;

/** A method as a step. */
public final class Filtering implements Step {
  private static final String UNCHANGED = "nothing was changed";

  /**
   * What a host wants of a method beside its result.
   *
   * @param call the line of the result's info that says what was run
   * @param suffix what the result's title ends in, if not empty
   * @param reference a clean image that a trace is measured against
   */
  public record Wishes(
      String call, String suffix, boolean residual, boolean trace, @Nullable Image reference) {}

  private final Method method;
  private final Options options;

  /** Null for a method that runs before the one that was asked for. */
  private final @Nullable Wishes wishes;

  private final @Nullable Filtering previous;
  private @Nullable Image input;
  private @Nullable Trace trace;
  private Plan plan = new Plan.None();

  private Filtering(
      Method method, Options options, @Nullable Wishes wishes, @Nullable Filtering previous) {
    this.method = method;
    this.options = options;
    this.wishes = wishes;
    this.previous = previous;
  }

  /** The steps of a method: those that it runs first, and then its own. */
  public static List<Step> steps(Method method, Options options, Wishes wishes) {
    List<Step> steps = new ArrayList<>();
    Filtering previous = null;
    for (Method earlier : method.before()) {
      previous = new Filtering(earlier, options.forPreparing(), null, previous);
      steps.add(previous);
    }
    steps.add(new Filtering(method, options, wishes, previous));
    return steps;
  }

  @Override
  public boolean isFilter() {
    return true;
  }

  @Override
  public Image foresee(Image image) {
    Job.check(method, scene(image), options);
    return image.with(options.leastResultType(image), image.pixels(), image.metadata());
  }

  @Override
  public Image apply(Image image, StepContext run) {
    input = image;
    Job job = new Job(method, scene(image), options, run::plan, run.part(0, 0));
    plan = job.plan();
    if (wishes == null) {
      return job.result();
    }
    Metadata metadata =
        image
            .metadata()
            .withSelectionNoted()
            .withNote("Weft version: " + Version.current() + "\n" + wishes.call());
    for (String note : notes()) {
      metadata = metadata.withNote(note);
    }
    if (!method.keepsLevels()) {
      metadata = metadata.withDisplay(metadata.display().withoutContrast());
    }
    metadata = wishes.suffix().isEmpty() ? metadata : metadata.withTitleSuffix(wishes.suffix());
    return image.with(
        previous == null ? job.result().pixelType() : options.resultType(original()),
        job,
        metadata);
  }

  @Override
  public Outcome conclude(@Nullable Image result, StepContext run) {
    if (wishes == null || result == null) {
      return new Outcome(Map.of(), null, null);
    }
    Image original = original();
    Scene scene = options.scene(Objects.requireNonNull(input), null, null);
    release();
    if (plan.idleness().isPresent()) {
      if (run.isLast()) {
        run.warn(UNCHANGED + ", because " + plan.idleness().get() + ".");
      }
    } else if (!run.hasWarned(UNCHANGED) && Residual.isZero(original, result, run)) {
      run.warn(
          UNCHANGED
              + ", because these options "
              + (original.metadata().selection() == null ? "" : "and this selection ")
              + "leave this image as it is.");
    } else if (!run.hasWarned(UNCHANGED + ",")) {
      Review.after(method, scene, plan, result, run);
    }
    return new Outcome(
        wishes.residual() ? Map.of(Outcome.REMOVED, Residual.of(original, result)) : Map.of(),
        trace == null ? plan.table().orElse(null) : trace.table(),
        trace == null ? null : trace.chart());
  }

  private Scene scene(Image image) {
    trace = wishes != null && wishes.trace() ? new Trace(image, wishes.reference()) : null;
    return options.scene(image, null, trace);
  }

  private List<String> notes() {
    return previous == null
        ? plan.notes()
        : Stream.concat(previous.notes().stream(), plan.notes().stream()).toList();
  }

  private Image original() {
    return previous == null ? Objects.requireNonNull(input) : previous.original();
  }

  /** A long chain must not hold every step's input. */
  private void release() {
    input = null;
    if (previous != null) {
      previous.release();
    }
  }
}
