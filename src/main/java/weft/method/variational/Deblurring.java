package weft.method.variational;

import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import weft.image.Box;
import weft.image.Grid;
import weft.image.Shape;
import weft.kernel.Monitor;
import weft.kernel.Rows;
import weft.kernel.blur.Blur;
import weft.kernel.blur.Psf;
import weft.method.Flux;
import weft.method.Needs;
import weft.method.Scene;
import weft.method.Tile;
import weft.method.variational.TotalVariation.Border;
import weft.method.variational.TotalVariation.Solver;
import weft.noise.Correlation;
import weft.support.OptionException;
import weft.support.Text;

/**
 * The energy with a blur. Missing pixels have no data term.
 *
 * @param measured the point spread function, or null for a Gaussian of {@code sd}
 */
record Deblurring(@Nullable MeasuredPsf measured, double sd) implements Task {
  /** alpha = FLUX sigma sqrt(sigma / range) (sum of k²)^(3/8), and at most what denoising takes. */
  private static final double FLUX = 2.2;

  private static final double MOST_FLUX = 0.9;

  /** The least noise that is assumed, as a share of the range: no PSF is known better. */
  private static final double LEAST_NOISE = 2e-4;

  /** The slack of each voxel, in noise variances, at which tiles agree to 2 % of the noise. */
  private static final double GOAL = 2e-8;

  /** Between neighbours. Real cameras reach 0.6. */
  private static final double MOST_CORRELATION = 0.72;

  private static final int BASE_MARGIN = 16;
  private static final int MARGIN_IN_PSFS = 2;
  private static final int LEAST_SIDE = 512;

  /** A streak or a disc erases some frequencies, and undoing it draws on pixels far away. */
  private static final int RINGING_IN_PSFS = 12;

  private static final int LONGEST_RINGING = 256;

  @Override
  public Needs needs(Scene scene, Choices choices) {
    if (choices.solver() == Solver.ITOH_ABE) {
      throw new OptionException(
          "solver",
          "itohabe moves one pixel at a time, which a blur makes far too slow. Use auto or gonzalez.");
    }
    if (measured != null) {
      measured.checkAgainst(scene);
    }
    Box extent = psf(scene, 0).around(new Box(0, 0, 1, 1));
    int across = Math.max(extent.width(), extent.height());
    boolean mayRing = measured != null && !scene.volume();
    int reach =
        Math.max(
            MARGIN_IN_PSFS * across,
            mayRing ? Math.min(RINGING_IN_PSFS * across, LONGEST_RINGING) : 0);
    Shape shape = scene.image().shape();
    Box tile =
        new Box(
            0,
            0,
            0,
            Math.min(shape.width(), 256),
            Math.min(shape.height(), 256),
            scene.volume() ? shape.slices() : 1);
    double padding = (double) psf(scene, 0).around(tile).volume() / tile.volume();
    return Needs.margin(BASE_MARGIN + reach)
        .withVolumes((int) (BASE_MARGIN / scene.spacing().z()) + MARGIN_IN_PSFS * extent.depth())
        .withAlignment(Flux.ALIGNMENT)
        .withSide(Math.max(LEAST_SIDE, 4 * reach))
        .withFloatsPerPixel((int) Math.ceil(22 * padding))
        .with(true, Needs.Trait.RESTORES)
        .with(choices.isLiteral() || choices.settings().has(Choices.BETA), Needs.Trait.WHOLE);
  }

  @Override
  public Problem pose(List<Tile> channels, Choices choices, Monitor monitor) {
    Tile first = channels.get(0);
    Box box = first.grid().box();
    boolean open =
        choices.settings().get(Choices.BORDER, choices.isLiteral() ? Border.MIRROR : Border.OPEN)
            == Border.OPEN;
    List<Psf> psfs =
        channels.stream().map(tile -> psf(tile.scene(), tile.plane().channel())).toList();
    List<Blur> blurs =
        psfs.stream()
            .map(psf -> open ? psf.open(box, monitor) : psf.mirrored(box, monitor))
            .toList();
    Box domain = open ? psfs.get(0).around(box) : box;
    List<Grid> start = channels.stream().map(tile -> tile.grid().crop(domain)).toList();

    NoiseWeights noise = new NoiseWeights(channels, choices, Deblurring::coarseness);
    double range =
        channels.stream()
            .mapToDouble(tile -> tile.units().range() / tile.units().unit())
            .max()
            .orElseThrow();
    double sigma = Math.max(noise.sigma(), LEAST_NOISE * range);
    double squaredNorm = psfs.get(0).squaredNorm();
    double flux =
        Math.min(MOST_FLUX, FLUX * Math.sqrt(sigma / range) * Math.pow(squaredNorm, 0.375));
    Penalty penalty = choices.penalty(channels, flux * sigma, sigma, sigma);
    Grid blurred = Channels.of(channels);
    Grid trust = Rows.multiply(Channels.known(channels).copy(), noise.trust());
    DataTerm data = DataTerm.blurred(blurred, trust, blurs, squaredNorm);
    Grid betas = noise.betas(penalty).crop(domain);
    Energy energy =
        new Energy(
            data,
            new Regulariser(
                penalty, betas, first.spacing(), Collections.nCopies(channels.size(), null)));
    return new Problem(
        energy,
        Channels.join(start),
        false,
        GOAL * blurred.box().volume() * sigma * sigma,
        u -> {
          Grid sharp =
              Channels.join(
                  Channels.split(u, channels.size()).stream()
                      .map(grid -> grid.crop(box.relativeTo(domain)))
                      .toList());
          if (noise.vary()) {
            // The flux that was lost is what the blurred result falls short of the input.
            Flux.restore(
                Rows.addScaled(
                    sharp.copy(), -1, Rows.multiply(data.misfit(u), Channels.known(channels))),
                sharp);
          }
          return Channels.split(sharp, channels.size());
        });
  }

  /**
   * A blurred texture under little noise passes for noise that is correlated more smoothly than any
   * detector's. The real noise is then what is left at the highest frequencies.
   */
  private static double coarseness(Correlation correlation) {
    boolean texture = correlation.at(1, 0) + correlation.at(0, 1) > 2 * MOST_CORRELATION;
    return texture ? Math.sqrt(correlation.power(0.3, 0.3)) : correlation.coarseness();
  }

  private Psf psf(Scene scene, int channel) {
    return measured == null
        ? Psf.gaussian(sd, scene.spacing(), scene.volume())
        : measured.of(channel);
  }

  @Override
  public String toString() {
    return measured == null ? "deblurring blur=" + Text.of(sd) : "deblurring psf=" + measured;
  }
}
