package weft.pipeline;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import weft.support.OptionException;
import weft.support.WeftException;

/**
 * A step in its chain.
 *
 * @param label how errors and warnings name the step; empty if it stands alone
 */
public record Link(String label, Step step) {
  /** The steps that one command or one method is made of, as number {@code index} of a chain. */
  public static List<Link> of(List<Step> steps, String name, int index, int count) {
    return steps.stream().map(step -> new Link(label(name, index, count), step)).toList();
  }

  /** Such as "step 2 (tv-denoise)". */
  public static String label(String name, int index, int count) {
    return count == 1 ? "" : "step " + (index + 1) + " (" + name + ")";
  }

  /** Does some work, and puts the label before the message of any error. */
  public static <T extends @Nullable Object> T labelled(String label, Supplier<T> work) {
    try {
      return work.get();
    } catch (OptionException e) {
      throw label.isEmpty() ? e : new OptionException(label, String.valueOf(e.getMessage()));
    } catch (WeftException e) {
      throw label.isEmpty() ? e : new WeftException(label + ": " + e.getMessage(), e);
    }
  }
}
