package weft.method.repair;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import weft.image.Box;
import weft.image.Grid;
import weft.kernel.Monitor;

/** A plane under examination, as the remedies prescribed so far leave it. */
final class Exam {
  /** What holds for a whole plane is judged in its middle, up to this side. */
  static final int SAMPLE = 1024;

  private final Set<Defect> named;
  private final boolean heights;
  private final Monitor monitor;
  private final Box place;
  private final Grid sample;
  private final Grain grain;
  private final List<Remedy> remedies = new ArrayList<>();
  private final Set<Defect> doubts = EnumSet.noneOf(Defect.class);
  private Sheet sheet;
  private int applied;
  private @Nullable Spectrum spectrum;

  /**
   * Begins an examination.
   *
   * @param side that of the sample
   * @param named the kinds that the user says are there, which get the benefit of the doubt
   * @param heights whether the plane is a height map, where stripes are usually the surface itself
   */
  Exam(Sheet sheet, int side, Set<Defect> named, boolean heights, Monitor monitor) {
    this(sheet, sheet.middle(side), null, named, heights, monitor);
  }

  private Exam(
      Sheet sheet,
      Box place,
      @Nullable Grain known,
      Set<Defect> named,
      boolean heights,
      Monitor monitor) {
    this.sheet = sheet;
    this.named = named;
    this.heights = heights;
    this.monitor = monitor;
    this.place = place;
    sample = sheet.read(place);
    grain = known == null ? new Grain(sample) : known;
  }

  /** An examination of the middle of the sample, as if that were all there is. */
  Exam narrowed(int side) {
    Grid middle = sample().crop(Sheet.of(sample).middle(side));
    return new Exam(Sheet.of(middle), middle.box(), grain, named, heights, monitor);
  }

  /** The whole plane. Reading it may be slow: {@link #sample} is at hand. */
  Sheet sheet() {
    return isWhole() ? Sheet.of(sample()) : sheet;
  }

  /** The middle of the plane; not a copy. */
  Grid sample() {
    for (; applied < remedies.size(); applied++) {
      monitor.checkCancelled();
      remedies.get(applied).mend(sample, place);
    }
    return sample;
  }

  /** Where the sample lies. */
  Box place() {
    return place;
  }

  /** Whether the sample is the whole plane. */
  boolean isWhole() {
    return place.width() == sheet.width() && place.height() == sheet.height();
  }

  Grain grain() {
    return grain;
  }

  /** The sample's spectrum. */
  Spectrum spectrum() {
    if (spectrum == null) {
      spectrum = new Spectrum(sample());
    }
    return spectrum;
  }

  boolean isNamed(Defect defect) {
    return named.contains(defect);
  }

  boolean isHeightMap() {
    return heights;
  }

  Monitor monitor() {
    return monitor;
  }

  void prescribe(Remedy remedy) {
    remedies.add(remedy);
    sheet = sheet.after(remedy);
    spectrum = null;
  }

  /** Prescribes a remedy that is known to find nothing in the sample. */
  void prescribeBeyondSample(Remedy remedy) {
    sample();
    remedies.add(remedy);
    applied++;
    sheet = sheet.after(remedy);
  }

  /** Notes something that looks like a defect but may be the specimen, and is left. */
  void doubt(Defect defect) {
    doubts.add(defect);
  }

  List<Remedy> remedies() {
    return remedies;
  }

  Set<Defect> doubts() {
    return doubts;
  }
}
