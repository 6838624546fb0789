package weft.pipeline;

import java.util.Set;
import java.util.function.Supplier;
import weft.image.Image;
import weft.method.Plan;

/** Where a run's images go, and where it keeps what it needs on the way. It serves one run. */
public interface Sink extends AutoCloseable {
  /** Refuses at once a filter's result that is to be held whole and cannot be. */
  void requireRoom(Image result);

  /** The place for a step's result, which the next step reads. */
  Transfer keep(int step, Image image);

  /** The place for one of the run's images. */
  Transfer deliver(String name, Image image);

  /** A step's plan: the one that is on record, or else a new one. */
  Plan plan(int step, Supplier<Plan> planner);

  /** Keeps a warning for the result's info. Thread-safe. */
  void record(String warning);

  /** The warnings on record, those of an earlier run and of other machines too. */
  Set<String> warnings();

  /** Removes all that was kept, once every image is finished. */
  void conclude();

  @Override
  void close();
}
