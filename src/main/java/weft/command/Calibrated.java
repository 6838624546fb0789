package weft.command;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import weft.image.Image;
import weft.pipeline.Outcome;
import weft.pipeline.Step;
import weft.pipeline.StepContext;

/**
 * A step of a filter that has an option such as {@code sigma=2nm}. What number that is depends on
 * the input's unit, so the filter's steps are made again once the input is known.
 */
record Calibrated(ImageCommand command, Supplier<List<Step>> maker, List<Step> made, int index)
    implements Step {
  static List<Step> steps(ImageCommand command, Supplier<List<Step>> maker) {
    List<Step> made = new ArrayList<>(maker.get());
    List<Step> steps = new ArrayList<>();
    for (int index = 0; index < made.size(); index++) {
      steps.add(new Calibrated(command, maker, made, index));
    }
    return steps;
  }

  @Override
  public Image foresee(Image input) {
    if (index == 0) {
      command.convertLengths(input.metadata().scale());
      made.clear();
      made.addAll(maker.get());
    }
    return made.get(index).foresee(input);
  }

  @Override
  public @Nullable Image apply(Image input, StepContext run) {
    return made.get(index).apply(input, run);
  }

  @Override
  public Outcome conclude(@Nullable Image result, StepContext run) {
    return made.get(index).conclude(result, run);
  }

  @Override
  public boolean isFilter() {
    return made.get(index).isFilter();
  }
}
