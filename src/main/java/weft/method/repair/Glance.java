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
  private static final int LEAST_SIDE = 128;
  private static final int LARGEST_SIDE = 256;
  private static final int MOST_CHANNELS = 4;

  /** Stripes with less than this share of the noise's variance are not worth a word. */
  private static final double PLAIN = 0.05;

  private Glance() {}

  static Set<Defect> at(Image image, Monitor monitor) {
    Shape shape = image.shape();
    boolean heights = image.metadata().scale().isHeightMap();
    // Stripes are everywhere, and must show in a sixteenth of the values before a larger part is
    // asked.
    int side = (int) Math.sqrt(shape.valueCount() / shape.channels()) / 4;
    side = Integer.highestOneBit(Math.max(LEAST_SIDE, Math.min(LARGEST_SIDE, side)));
    Set<Defect> found = EnumSet.noneOf(Defect.class);
    for (int channel = 0; channel < Math.min(MOST_CHANNELS, shape.channels()); channel++) {
      Plane plane = new Plane(channel, shape.slices() / 2, shape.frames() / 2);
      Sheet sheet = Gauge.of(image, plane).sheet(image, plane);
      Exam wide = new Exam(sheet, 2 * side, Set.of(), heights, monitor);
      if (Comb.of(wide, 0) != 0) {
        found.add(Defect.COMB);
        continue;
      }
      if (Scars.areMany(wide)) {
        found.add(Defect.SCARS);
      }
      if (Spikes.arePlain(wide)) {
        found.add(Defect.SPIKES);
      }
      Exam narrow = wide.narrowed(side);
      if (!stripes(narrow).isEmpty() || !narrow.doubts().isEmpty()) {
        found.addAll(stripes(wide.narrowed(2 * side)));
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
