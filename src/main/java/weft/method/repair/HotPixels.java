package weft.method.repair;

import java.util.Arrays;
import java.util.stream.LongStream;
import weft.image.Box;
import weft.image.Grid;

/** The pixels that are spikes in most planes of a stack, and so are replaced in every plane. */
final class HotPixels implements Remedy {
  static final HotPixels NONE = new HotPixels(new long[0]);
  private static final long serialVersionUID = 1;

  /** In the order of the rows, with y in the upper half of each number and x in the lower. */
  private final long[] places;

  private HotPixels(long[] places) {
    this.places = places;
  }

  /** A few spikes make no map: a still specimen has its own finest points. */
  static HotPixels of(Exam steady) {
    Spikes spikes = Spikes.of(steady, false);
    if (!spikes.areMany()) {
      return NONE;
    }
    Sheet sheet = steady.sheet();
    LongStream.Builder places = LongStream.builder();
    for (Box part : sheet.parts()) {
      Box place = sheet.around(part, Surroundings.REACH, Surroundings.REACH);
      for (Spikes.Spike spike : spikes.find(sheet.read(place))) {
        Box pixel = new Box(place.x() + spike.x(), place.y() + spike.y(), 1, 1);
        if (pixel.intersect(part).volume() > 0) {
          places.add((long) pixel.y() << Integer.SIZE | pixel.x());
        }
      }
    }
    return new HotPixels(places.build().sorted().toArray());
  }

  boolean isEmpty() {
    return places.length == 0;
  }

  @Override
  public Defect defect() {
    return Defect.SPIKES;
  }

  @Override
  public String detail() {
    return places.length + " hot or dead pixels in every plane";
  }

  @Override
  public int reachX() {
    return Surroundings.REACH;
  }

  @Override
  public int reachY() {
    return Surroundings.REACH;
  }

  @Override
  public void mend(Grid tile, Box place) {
    Surroundings around = new Surroundings(tile.copy());
    int first = Arrays.binarySearch(places, (long) place.y() << Integer.SIZE);
    for (int i = first < 0 ? -first - 1 : first; i < places.length; i++) {
      int x = (int) places[i] - place.x();
      int y = (int) (places[i] >> Integer.SIZE) - place.y();
      if (y >= tile.height()) {
        return;
      }
      if (x >= 0 && x < tile.width() && !Float.isNaN(tile.row(y)[x])) {
        float middle = around.nearMedian(x, y);
        tile.row(y)[x] = Float.isNaN(middle) ? tile.row(y)[x] : middle;
      }
    }
  }
}
