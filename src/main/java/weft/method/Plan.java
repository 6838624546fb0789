package weft.method;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import weft.measure.Table;

/**
 * What a method learnt from the whole image. It is a small value, since it is stored with a job's
 * state, for a resumed run and for a cluster's workers. It holds only Weft's classes, Java's lists
 * and maps, strings, numbers and arrays.
 */
public interface Plan extends Serializable {

  /** Lines for the result's info. */
  default List<String> notes() {
    return List.of();
  }

  /** What the method has to tell beside its result. */
  default Optional<Table> table() {
    return Optional.empty();
  }

  /**
   * Why there is nothing to do, for a method that acts only where it is needed. That is worth a
   * warning as a run's result, and none before a further step.
   */
  default Optional<String> idleness() {
    return Optional.empty();
  }

  /** Of a method that needs no look at the whole. */
  record None() implements Plan {}
}
