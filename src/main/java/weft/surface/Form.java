package weft.surface;

import weft.kernel.Monitor;

/** A shape whose few parameters are fitted to a map's heights by least squares. */
interface Form {
  /** The early rounds of a fit see at most so many points along each axis. */
  int THIN_SIDE = 181;

  /** A million points settle a round form's five parameters; each costs a root and a division. */
  int ROUND_SIDE = 1024;

  int MOST_ROBUST_ROUNDS = 60;

  /** Fills {@code misfits} with the heights of row y less the form. It may be that row itself. */
  void misfits(HeightMap map, int y, double[] misfits);

  /** The form after one step of Gauss and Newton, each point weighted by its present misfit. */
  Form improved(HeightMap map, Biweight weights);

  /** Takes the form out of a map, in place, and returns the map. */
  default HeightMap removeFrom(HeightMap map) {
    for (int y = 0; y < map.height(); y++) {
      misfits(map, y, map.rows()[y]);
    }
    return map;
  }

  /**
   * The form of a map whose typical height is near 0. The search runs on a thinned map, and the
   * last steps on all of it.
   */
  static Form fit(HeightMap map, Level level, boolean robust, Monitor monitor) {
    HeightMap thin = map.thinned(THIN_SIDE);
    boolean sparse = thin.count() < THIN_SIDE * 4;
    thin = sparse ? map : thin;
    Form form = Polynomial.flat(map, level.degree()).improved(thin, Biweight.NONE);
    form = level.isRound() ? Round.near((Polynomial) form, thin, level) : form;
    form = form.improved(thin, Biweight.NONE);
    Biweight weights = Biweight.NONE;
    for (int round = 0, calm = 0; robust && calm < 3 && round < MOST_ROBUST_ROUNDS; round++) {
      monitor.checkCancelled();
      Biweight next = Biweight.of(form.removeFrom(thin.copy()));
      calm = next.isCloseTo(weights) ? calm + 1 : 0;
      weights = next;
      form = form.improved(thin, weights);
    }
    HeightMap most = level.isRound() && !sparse ? map.thinned(ROUND_SIDE) : map;
    for (int round = 0; round < (robust ? 3 : 1); round++) {
      monitor.checkCancelled();
      form = form.improved(most, weights);
    }
    return form;
  }
}
