package weft.method.repair;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.OptionalDouble;
import java.util.Set;
import weft.image.Grid;
import weft.image.Image;
import weft.image.Plane;
import weft.image.Shape;
import weft.kernel.Monitor;
import weft.kernel.Rows;

/** A quick look for defects that are too plain to miss in a part of one plane. */
final class Glance {
  private static final int SIDE = 256;

  /** An image of so many values has time for a part of twice the side. */
  private static final int LARGE = 1 << 22;

  private static final int MOST_CHANNELS = 4;

  /** Stripes with less than this share of the noise's variance are not worth a word. */
  private static final double PLAIN = 0.05;

  /** After a weak hint, stripes must show in a small part before the larger one is asked. */
  private static final double WEAK_HINT = 0.55;

  private static final double STRONG_HINT = 0.8;

  private Glance() {}

  static Set<Defect> at(Image image, Monitor monitor) {
    Shape shape = image.shape();
    boolean heights = image.metadata().scale().isHeightMap();
    int side = shape.valueCount() / shape.channels() < LARGE ? SIDE : 2 * SIDE;
    Set<Defect> found = EnumSet.noneOf(Defect.class);
    for (int channel = 0; channel < Math.min(MOST_CHANNELS, shape.channels()); channel++) {
      Plane plane = new Plane(channel, shape.slices() / 2, shape.frames() / 2);
      Sheet sheet = Gauge.of(image, plane).sheet(image, plane);
      Exam wide = new Exam(sheet, side, Set.of(), heights, monitor);
      float noise = wide.grain().typical();
      if (Hints.ofComb(wide.sample(), noise) && Comb.of(wide, 0) != 0) {
        found.add(Defect.COMB);
        continue;
      }
      if (Scars.areMany(wide)) {
        found.add(Defect.SCARS);
      }
      if (Spikes.arePlain(wide)) {
        found.add(Defect.SPIKES);
      }
      Exam narrow = wide.narrowed(SIDE / 2);
      double hint = Hints.ofStripes(narrow.sample(), noise);
      if (hint > STRONG_HINT
          || (hint > WEAK_HINT && (!stripes(narrow).isEmpty() || !narrow.doubts().isEmpty()))) {
        found.addAll(stripes(wide.narrowed(side)));
      }
    }
    return found;
  }

  private static Set<Defect> stripes(Exam exam) {
    Grid sample = exam.sample().copy();
    Bands.examine(exam);
    Lines.examine(exam);
    Streaks.examine(exam, OptionalDouble.empty());
    Set<Defect> found = EnumSet.noneOf(Defect.class);
    double least = PLAIN * Math.pow(exam.grain().typical(), 2) * sample.width() * sample.height();
    for (Remedy remedy : exam.remedies()) {
      Grid change = sample.copy();
      if (remedy.defect() != Defect.STREAKS) {
        remedy.mend(change, sample.box());
        Arrays.stream(Rows.addScaled(change, -1, sample).rows()).forEach(Shifts::zeroMissing);
      }
      if (remedy.defect() == Defect.STREAKS || Rows.dot(change, change) > least) {
        found.add(remedy.defect());
      }
    }
    return found;
  }
}
