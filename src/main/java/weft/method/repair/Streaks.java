package weft.method.repair;

import java.util.List;
import java.util.OptionalDouble;
import weft.image.Box;
import weft.image.Grid;
import weft.kernel.Rows;
import weft.support.Text;

/**
 * Long, parallel stripes that fade in and out. They are modelled as stationary noise, as by
 * Fehrenbach, Weiss and Lorenzo ("Variational algorithms to remove stationary noise"), and told
 * from the picture by {@link Profiles}. Unasked, they are taken only where they cover the whole of
 * a picture that is something else: grooves and parallel fibres are the picture.
 */
final class Streaks implements Remedy {
  private static final long serialVersionUID = 1;
  private static final int LEAST_SIDE = 96;

  /**
   * A smaller picture has too few blocks to show that streaks are everywhere: a few joints fill it.
   */
  private static final int LEAST_UNASKED = 128;

  private static final int OCTAVES = 5;
  static final int REACH = 224;

  /** The logarithm of their ridge's power over that beside it: unasked, and when named. */
  static final double EVIDENT = 1.7;

  private static final double LIKELY = 0.8;

  /** Streaks are what is still alike so many cells further on. */
  private static final int LAG = 4;

  /** They are everywhere if three blocks in four have this share of their mean strength. */
  private static final double EVERYWHERE = 0.4;

  /** And this share of the noise's variance, in the two finest octaves. */
  private static final double FAINTEST = 0.025;

  private static final int BLOCK = 48;

  /**
   * If all octaves together are this nearly as streaky as the finest, the streaks are the picture.
   */
  private static final double DOMINANT = 0.93;

  /** A coarse octave has at most this share of the last one's variance; white stripes have half. */
  private static final double COARSER = 0.6;

  /** The correlation length along the streaks, in cells, is held between these. */
  private static final double SHORTEST = 5;

  private static final double LONGEST = 40;

  private final Course course;
  private final double[] variances;
  private final double length;
  private final float noise;

  private Streaks(Course course, double[] variances, double length, float noise) {
    this.course = course;
    this.variances = variances;
    this.length = length;
    this.noise = noise;
  }

  static void examine(Exam exam, OptionalDouble angle) {
    int side = Math.min(exam.place().width(), exam.place().height());
    if (side < LEAST_SIDE) {
      return;
    }
    boolean named = exam.isNamed(Defect.STREAKS) || angle.isPresent();
    Spectrum spectrum = exam.spectrum();
    Course course =
        angle.isPresent() ? new Course(angle.getAsDouble() % 180) : Course.strongest(spectrum);
    if (!(course.prominence(spectrum) > (named ? LIKELY : EVIDENT))) {
      return;
    }
    Profiles profiles = course.view(exam.sample(), exam.place()).profiles();
    Grid known = profiles.known();
    List<Grid> octaves = octaves(profiles);
    float noise = exam.grain().typical();
    double[] variances = new double[OCTAVES];
    double shared = 0;
    double all = 0;
    double fineShare = 0;
    for (int octave = 0; octave < OCTAVES; octave++) {
      Grid values = octaves.get(octave);
      variances[octave] = Math.max(1e-9, covariances(values, known, LAG).midmean());
      shared += variances[octave];
      all += covariances(values, known, 0).midmean();
      all -= Profiles.variance(octave, noise * noise / Course.CELL, 0);
      fineShare = octave == 1 ? shared / all : fineShare;
      // In the coarse octaves the picture, too, is alike far along: the finer ones set a limit.
      if (octave > 2) {
        variances[octave] = Math.min(variances[octave], variances[octave - 1] * COARSER);
      }
    }
    Grid fine = Rows.addScaled(octaves.get(1).copy(), 1, octaves.get(0));
    Ranks near = covariances(fine, known, LAG);
    boolean everywhere =
        near.quantile(0.25) > Math.max(EVERYWHERE * near.midmean(), FAINTEST * noise * noise);
    double kept =
        covariances(fine, known, 2 * LAG).midmean() / covariances(fine, known, 2).midmean();
    if (!named
        && (exam.isHeightMap()
            || side < LEAST_UNASKED
            || !everywhere
            || shared > DOMINANT * Math.min(1, fineShare) * all)) {
      if (everywhere) {
        exam.doubt(Defect.STREAKS);
      }
      return;
    }
    // For a correlation of exp(-lag² / 2 length²).
    double length = LAG * Math.sqrt(-2 / Math.log(Math.max(0.01, Math.min(0.99, kept))));
    length = Math.min(LONGEST, length > SHORTEST ? length : SHORTEST);
    exam.prescribe(new Streaks(course, variances, length, exam.grain().least()));
  }

  private static List<Grid> octaves(Profiles profiles) {
    Grid steps = profiles.steps();
    for (float[] row : steps.rows()) {
      Profiles.level(row, new float[row.length]);
    }
    return Profiles.octaves(steps, OCTAVES);
  }

  /** The mean product of values {@code lag} cells apart, in each block that is mostly known. */
  private static Ranks covariances(Grid values, Grid known, int lag) {
    Ranks blocks = new Ranks();
    int cells = BLOCK / Course.CELL;
    for (int top = 0; top + lag < values.height(); top += cells) {
      for (int left = 0; left < values.width(); left += BLOCK) {
        double sum = 0;
        double count = 0;
        for (int cell = top; cell < Math.min(top + cells, values.height() - lag); cell++) {
          for (int x = left; x < Math.min(left + BLOCK, values.width()); x++) {
            float weight = known.row(cell)[x] * known.row(cell + lag)[x];
            sum += weight * values.row(cell)[x] * values.row(cell + lag)[x];
            count += weight;
          }
        }
        blocks.add(count > BLOCK * cells / 3.0 ? sum / count : Double.NaN);
      }
    }
    return blocks;
  }

  @Override
  public String detail() {
    return "at " + Text.rounded(course.angle(), 3) + " degrees";
  }

  @Override
  public Defect defect() {
    return Defect.STREAKS;
  }

  @Override
  public int reachX() {
    return REACH;
  }

  @Override
  public int reachY() {
    return REACH;
  }

  @Override
  public void mend(Grid tile, Box place) {
    Course.View view = course.view(tile, place);
    Profiles profiles = view.profiles();
    List<Grid> octaves = octaves(profiles);
    Grid streaks = octaves.get(0).blank();
    Profiles.Descent descent = profiles.descent(noise, new Fading(streaks.height(), length));
    for (int octave = OCTAVES - 1; octave >= 0; octave--) {
      Rows.addScaled(streaks, 1, descent.stripes(octaves.get(octave), octave, variances[octave]));
    }
    view.subtract(streaks);
  }
}
