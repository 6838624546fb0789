package weft.batch;

import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import weft.batch.report.Crop;
import weft.batch.report.Evidence;
import weft.image.Image;
import weft.measure.Table;
import weft.pipeline.Outcome;
import weft.pipeline.Step;
import weft.pipeline.StepContext;
import weft.support.Text;

/** Stands in for a chain's last step, and sees the images there while they can be read. */
final class Witness implements Step {
  private static final String NOISE = "Weft noise, ";
  private static final String WARNING = "Weft warning: ";

  private final Step step;
  private final int cropSide;
  private final boolean alone;
  private @Nullable Image source;
  private @Nullable Image lastInput;
  private Evidence evidence = Evidence.NONE;

  /**
   * Watches a step.
   *
   * @param cropSide 0 for no pictures
   * @param alone whether no step comes before it
   */
  Witness(Step step, int cropSide, boolean alone) {
    this.step = step;
    this.cropSide = cropSide;
    this.alone = alone;
  }

  /** What the info of an earlier run's result says, and its pictures. */
  static Evidence ofKept(Image result, Supplier<Image> input, int cropSide) {
    List<String> lines = Origin.lastRun(result.info());
    if (lines.isEmpty()) {
      String info = result.info();
      lines = info.substring(Math.max(0, info.lastIndexOf("Weft macro: "))).lines().toList();
    }
    return new Evidence(
        after(WARNING, lines),
        after(NOISE, lines),
        cropSide > 0 ? Crop.of(input.get(), result, cropSide) : List.of(),
        null);
  }

  /** Notes the chain's input, and returns it. */
  Image begin(Image input) {
    // Without pictures, a long chain need not hold it.
    source = cropSide > 0 ? input : null;
    return input;
  }

  Evidence evidence() {
    return evidence;
  }

  @Override
  public Image foresee(Image input) {
    return step.foresee(input);
  }

  @Override
  public @Nullable Image apply(Image input, StepContext run) {
    lastInput = input;
    return step.apply(input, run);
  }

  @Override
  public Outcome conclude(@Nullable Image result, StepContext run) {
    Outcome outcome = step.conclude(result, run);
    Image last = result != null ? result : Objects.requireNonNull(lastInput);
    List<String> noise = after(NOISE, Origin.lastRun(last.info()));
    evidence =
        new Evidence(
            List.of(),
            noise.isEmpty() && result == null ? noiseIn(outcome.table()) : noise,
            source == null
                ? List.of()
                : Crop.of(source, result == null && alone ? null : last, cropSide),
            outcome.table());
    return outcome;
  }

  @Override
  public boolean isFilter() {
    return step.isFilter();
  }

  private static List<String> after(String start, List<String> lines) {
    return lines.stream()
        .filter(line -> line.startsWith(start))
        .map(line -> line.substring(start.length()))
        .toList();
  }

  /** The noise in the table of a tool that measures it. */
  private static List<String> noiseIn(@Nullable Table table) {
    if (table == null || !table.columns().containsAll(List.of("channel", "sigma"))) {
      return List.of();
    }
    double[] channels = table.numbers("channel");
    double[] sigmas = table.numbers("sigma");
    return IntStream.range(0, sigmas.length)
        .mapToObj(
            row ->
                "channel "
                    + Text.of(channels[row])
                    + ", estimated: sigma="
                    + Text.rounded(sigmas[row], 5))
        .toList();
  }
}
