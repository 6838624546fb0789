package weft.pipeline;

import java.io.IOException;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import weft.io.JobState;
import weft.io.Target;
import weft.io.common.BadFile;
import weft.io.zarr.ZarrDestination;
import weft.support.WeftException;

/**
 * The files that a run writes, and what becomes of those that are there.
 *
 * @param images where each image goes, by its name; one that is not named stays as it is
 * @param state what the job is, which is worked out only if it is needed
 */
public record Targets(Map<String, Target> images, Existing existing, Supplier<JobState> state) {
  /** What to do about an output that exists. */
  public enum Existing {
    REFUSE,
    OVERWRITE,
    /** Keep it if it is finished, and else go on with it. */
    RESUME
  }

  /** Where the result goes. The job's state lies beside it. */
  public Target main() {
    return Objects.requireNonNull(images.get(Outcome.RESULT));
  }

  /** Whether an earlier run left nothing to do. A store is refused if another job made it. */
  public boolean areDone() {
    if (existing != Existing.RESUME
        || !images.values().stream()
            .allMatch(target -> target.exists() && !target.isUnfinished())) {
      return false;
    }
    try {
      Optional<String> recorded =
          main().isStore() ? ZarrDestination.state(main().path()) : Optional.empty();
      if (recorded.isPresent()) {
        state.get().requireSame(recorded.get());
      }
      return true;
    } catch (IOException e) {
      throw BadFile.named(main().path(), e);
    }
  }

  /** Refuses to replace a file without leave. */
  public static void requireLeave(Target target, Existing existing) {
    if (existing == Existing.REFUSE && target.exists()) {
      throw new WeftException(
          target.path()
              + (target.isUnfinished()
                  ? " is unfinished. Add --resume to finish it, or --overwrite to start afresh."
                  : " exists. Add --overwrite to replace it, or --resume to skip it."));
    }
  }
}
