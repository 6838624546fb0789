package weft.method.variational;

import weft.image.Grid;

/** A solver at work on one energy. */
interface Stepper {
  /**
   * Takes one step, in place.
   *
   * @return the {@link Energy#slack} just before or after it; 0 if rounding allows no further step
   */
  double step(Grid u);
}
