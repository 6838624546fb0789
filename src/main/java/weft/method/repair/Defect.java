package weft.method.repair;

import java.util.Locale;

/** A kind of defect that {@link Repair} mends. */
public enum Defect {
  /** Hot and dead pixels, cosmic rays, a profiler's spikes. */
  SPIKES,
  /** An offset for each row or column. */
  LINES,
  /** Short runs of a scan line that jump. */
  SCARS,
  /** Periodic interference, at any angle. */
  BANDS,
  /** Long stripes that fade in and out, at any angle. */
  STREAKS,
  /** The offset of the odd lines in a two-way scan. */
  COMB;

  /** Its name in the option {@code defects} and in the table. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
