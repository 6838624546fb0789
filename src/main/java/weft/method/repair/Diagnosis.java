package weft.method.repair;

import java.io.Serializable;
import java.util.List;
import java.util.function.Function;
import weft.image.Box;
import weft.image.Grid;
import weft.image.Image;
import weft.image.Plane;
import weft.kernel.Monitor;

/**
 * How one plane is to be mended.
 *
 * @param remedies in the order in which they act
 * @param doubts what looks like a defect but may be the specimen, and is left
 */
record Diagnosis(Gauge gauge, List<Remedy> remedies, List<Defect> doubts) implements Serializable {
  /** Hears what a remedy did to a box. */
  interface Witness {
    void saw(Remedy remedy, Grid before, Grid after);
  }

  /** Examines a plane. Each kind is sought in what the ones before it leave. */
  static Diagnosis of(Image image, Plane plane, Wanted wanted, Stack stack, Monitor monitor) {
    Gauge gauge = Gauge.of(image, plane);
    boolean heights = image.metadata().scale().isHeightMap();
    Exam exam = new Exam(gauge.sheet(image, plane), Exam.SAMPLE, wanted.named(), heights, monitor);
    if (!stack.hotPixels().isEmpty()) {
      exam.prescribe(stack.hotPixels());
    }
    // A comb cuts spots into what look like spikes, and to interpolate would smear the real ones:
    // so its whole pixels go first, and its fraction after the spikes.
    double comb = wanted.seeks(Defect.COMB) ? Comb.of(exam, stack.comb()) : 0;
    if (Math.rint(comb) != 0) {
      exam.prescribe(new Comb(Math.rint(comb)));
    }
    if (wanted.seeks(Defect.BANDS)) {
      Bands.examine(exam);
    }
    if (wanted.seeks(Defect.LINES)) {
      Lines.examine(exam);
    }
    if (wanted.seeks(Defect.SCARS)) {
      Scars.examine(exam);
    }
    if (wanted.seeks(Defect.SPIKES)) {
      Spikes.examine(exam);
    }
    if (comb != Math.rint(comb)) {
      exam.prescribe(new Comb(comb - Math.rint(comb)));
    }
    if (wanted.seeks(Defect.STREAKS)) {
      Streaks.examine(exam, wanted.angle());
    }
    return new Diagnosis(gauge, List.copyOf(exam.remedies()), List.copyOf(exam.doubts()));
  }

  /** Only the remedies that are kept. */
  Diagnosis with(List<Remedy> kept) {
    return new Diagnosis(gauge, List.copyOf(kept), doubts);
  }

  /** A box of the plane after all remedies. */
  Grid mend(Image image, Plane plane, Box box, Witness witness, Monitor monitor) {
    Sheet sheet = gauge.sheet(image, plane);
    int reachX = remedies.stream().mapToInt(Remedy::reachX).sum();
    int reachY = remedies.stream().mapToInt(Remedy::reachY).sum();
    Box place = sheet.around(box, reachX, reachY);
    Grid tile = sheet.read(place);
    Function<Box, Others> others = part -> Others.of(image, plane, gauge, part);
    for (Remedy remedy : remedies) {
      monitor.checkCancelled();
      Grid before = tile.crop(box.relativeTo(place));
      remedy.mendAmong(tile, place, others);
      witness.saw(remedy, before, Sheet.cut(tile, place, box));
      reachX -= remedy.reachX();
      reachY -= remedy.reachY();
      Box needed = sheet.around(box, reachX, reachY);
      tile = Sheet.cut(tile, place, needed);
      place = needed;
    }
    return tile;
  }
}
