package weft.method.repair;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import weft.image.Box;
import weft.image.Grid;
import weft.image.Image;
import weft.image.Plane;
import weft.image.Shape;
import weft.kernel.Monitor;

/**
 * The defects that all planes of a channel share, which may be too faint to see in any one.
 *
 * @param comb the shift of the odd lines, or 0
 */
record Stack(HotPixels hotPixels, double comb) implements Serializable {
  static final int LEAST_PLANES = 5;
  private static final int MOST_PLANES = 13;
  private static final int COMB_SIDE = 512;

  static Stack of(Image image, int channel, Wanted wanted, Monitor monitor) {
    Shape shape = image.shape();
    int all = shape.slices() * shape.frames();
    if (all < LEAST_PLANES) {
      return new Stack(HotPixels.NONE, 0);
    }
    int count = Math.min(MOST_PLANES, (all - 1) | 1);
    List<Plane> planes =
        IntStream.range(0, count)
            .map(i -> (int) ((long) i * (all - 1) / (count - 1)))
            .mapToObj(i -> new Plane(channel, i % shape.slices(), i / shape.slices()))
            .toList();
    Gauge gauge = Gauge.of(image, planes.get(count / 2));
    List<Sheet> sheets = planes.stream().map(plane -> gauge.sheet(image, plane)).toList();
    HotPixels hot = HotPixels.NONE;
    if (wanted.seeks(Defect.SPIKES)) {
      Sheet steady =
          new Sheet(shape.width(), shape.height(), box -> lowerQuartile(sheets, box, monitor));
      hot = HotPixels.of(new Exam(steady, Exam.SAMPLE, wanted.named(), false, monitor));
    }
    Box middle = sheets.get(0).middle(COMB_SIDE);
    double comb =
        wanted.seeks(Defect.COMB)
            ? Comb.common(sheets.stream().map(sheet -> sheet.read(middle)), wanted)
            : 0;
    return new Stack(hot, comb);
  }

  /**
   * What three planes in four reach. Each is sorted into the lowest so far, and only those are
   * held.
   */
  private static Grid lowerQuartile(List<Sheet> sheets, Box box, Monitor monitor) {
    int rank = sheets.size() / 4;
    List<Grid> lowest = new ArrayList<>();
    for (Sheet sheet : sheets) {
      monitor.checkCancelled();
      Grid next = sheet.read(box);
      for (Grid lower : lowest) {
        for (int y = 0; y < box.height(); y++) {
          order(lower.row(y), next.row(y));
        }
      }
      if (lowest.size() <= rank) {
        lowest.add(next);
      }
    }
    return lowest.get(rank);
  }

  private static void order(float[] lower, float[] higher) {
    for (int x = 0; x < lower.length; x++) {
      float least = Math.min(lower[x], higher[x]);
      higher[x] = Math.max(lower[x], higher[x]);
      lower[x] = least;
    }
  }
}
