package weft.pipeline;

import java.util.function.Supplier;
import weft.kernel.Monitor;
import weft.method.Plan;

/** One step's view of its run: the monitor that it reports to, and the keeper of its plan. */
public final class StepContext extends Monitor.Forwarding {
  private final int step;
  private final boolean last;
  private final String prefix;
  private final Sink sink;

  StepContext(Monitor monitor, int step, boolean last, String label, Sink sink) {
    super(monitor);
    this.last = last;
    this.step = step;
    this.prefix = label.isEmpty() ? "" : label + ": ";
    this.sink = sink;
  }

  @Override
  public void warn(String message) {
    super.warn(prefix + message);
  }

  /** The plan that an earlier run of this job made, or else a new one. */
  Plan plan(Supplier<Plan> planner) {
    return sink.plan(step, planner);
  }

  boolean isLast() {
    return last;
  }

  /** Whether this step has given a warning that starts so. */
  boolean hasWarned(String start) {
    return sink.warnings().stream().anyMatch(warning -> warning.startsWith(prefix + start));
  }
}
