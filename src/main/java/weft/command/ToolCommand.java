package weft.command;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import weft.image.Image;
import weft.kernel.Monitor;
import weft.measure.Chart;
import weft.measure.Table;
import weft.pipeline.MemorySink;
import weft.pipeline.Outcome;
import weft.pipeline.Step;
import weft.pipeline.StepContext;
import weft.support.Internal;

/**
 * A command on an image that is no filter: it does its work at once, and sets its output fields.
 */
@Internal
public abstract class ToolCommand extends ImageCommand {
  ToolCommand() {}

  /** Does the work on {@link #image} and sets the outputs. */
  abstract void work(Monitor monitor);

  /** What a later step is checked against. Override it if the result's calibration differs. */
  Image foresee(Image input) {
    return input;
  }

  @Override
  public final List<Step> steps() {
    return List.of(new AsStep());
  }

  @Override
  public final void execute(Monitor monitor) {
    Map<String, Image> images = run(new MemorySink(), monitor).images();
    for (Option output : Descriptor.of(getClass()).outputs()) {
      if (images.containsKey(output.name())) {
        output.set(this, images.get(output.name()));
      }
    }
  }

  private final class AsStep implements Step {
    private final Map<String, Image> images = new HashMap<>();
    private @Nullable Table table;
    private @Nullable Chart chart;

    @Override
    public Image foresee(Image input) {
      return ToolCommand.this.foresee(input);
    }

    @Override
    public @Nullable Image apply(Image input, StepContext run) {
      setImage(input);
      work(run);
      for (Option output : Descriptor.of(ToolCommand.this.getClass()).outputs()) {
        Object value = output.get(ToolCommand.this);
        if (value instanceof Image image) {
          images.put(output.name(), image);
        } else if (value instanceof Table rows) {
          table = rows;
        } else if (value instanceof Chart plot) {
          chart = plot;
        }
      }
      return images.remove(Outcome.RESULT);
    }

    @Override
    public Outcome conclude(@Nullable Image result, StepContext run) {
      return new Outcome(images, table, chart);
    }

    @Override
    public boolean isFilter() {
      return false;
    }
  }
}
