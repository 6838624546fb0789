package weft.method.repair;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.OptionalDouble;
import java.util.Set;
import weft.image.Box;
import weft.image.Grid;
import weft.image.Image;
import weft.image.Plane;
import weft.image.Shape;
import weft.kernel.Monitor;
import weft.kernel.Rows;

/** A quick look for defects that are too plain to miss in a part of one plane. */
final class Glance {
  private static final int SIDE = 256;
  private static final int MOST_CHANNELS = 4;

  /** Stripes with less than this share of the noise's variance are not worth a word. */
  private static final double PLAIN = 0.05;

  private Glance() {}

  static Set<Defect> at(Image image, Monitor monitor) {
    Shape shape = image.shape();
    int width = Math.min(SIDE, shape.width());
    int height = Math.min(SIDE, shape.height());
    Box middle = new Box((shape.width() - width) / 2, (shape.height() - height) / 2, width, height);
    Set<Defect> found = EnumSet.noneOf(Defect.class);
    for (int channel = 0; channel < Math.min(MOST_CHANNELS, shape.channels()); channel++) {
      Plane plane = new Plane(channel, shape.slices() / 2, shape.frames() / 2);
      Set<Defect> hinted = new Hints(image.read(plane, middle)).defects();
      if (!hinted.isEmpty()) {
        found.addAll(confirmed(hinted, image, plane, monitor));
      }
    }
    return found;
  }

  private static Set<Defect> confirmed(
      Set<Defect> hinted, Image image, Plane plane, Monitor monitor) {
    boolean heights = image.metadata().scale().isHeightMap();
    Exam exam =
        new Exam(Gauge.of(image, plane).sheet(image, plane), SIDE, Set.of(), heights, monitor);
    if (hinted.contains(Defect.COMB) && Comb.of(exam, 0) != 0) {
      return Set.of(Defect.COMB);
    }
    Set<Defect> found = EnumSet.noneOf(Defect.class);
    if (hinted.contains(Defect.SCARS) && Scars.areMany(exam)) {
      found.add(Defect.SCARS);
    }
    if (hinted.contains(Defect.SPIKES) && Spikes.arePlain(exam)) {
      found.add(Defect.SPIKES);
    }
    if (hinted.contains(Defect.LINES)) {
      found.addAll(stripes(exam.narrowed(SIDE)));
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
