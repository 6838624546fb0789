package weft.method.nonlocal;

import java.util.List;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.jspecify.annotations.Nullable;
import weft.image.Grid;
import weft.image.Image;
import weft.kernel.Monitor;
import weft.kernel.patch.Patch;
import weft.kernel.patch.PatchMean;
import weft.kernel.patch.Radii;
import weft.kernel.patch.Search;
import weft.kernel.patch.Similarity;
import weft.method.Flux;
import weft.method.GridMethod;
import weft.method.Needs;
import weft.method.Scene;
import weft.method.Setting;
import weft.method.Settings;
import weft.method.Tile;
import weft.noise.NoiseField;
import weft.support.Internal;

/**
 * Replaces each pixel by a mean of pixels whose surroundings look alike.
 *
 * <p>Ebrahimi and Vrscay, "Examining the Role of Scale in the Context of the Non-Local-Means
 * Filter": the patches may come from the image, from an example, or from either at a coarser scale.
 */
public final class NonLocalMeans implements GridMethod {
  /** How weights are made and used. */
  public enum Formula {
    /** The distance that noise explains is forgiven, and a weight serves its whole patch. */
    PATCHWISE,
    /** The paper's: exp(-distance / h²), for the middle pixel alone. */
    CLASSIC
  }

  private static final Setting<Integer> PATCH = Setting.whole("patch", 0, 20);
  private static final Setting<Integer> SEARCH = Setting.whole("search", 1, 100);
  private static final Setting<Double> H = Setting.nonNegative("h");
  private static final Setting<Double> SPREAD = Setting.positive("spread");
  private static final Setting<Formula> FORMULA =
      Setting.of("formula", Formula.class).orElse(Formula.PATCHWISE);
  private static final Setting<Image> EXAMPLE = Setting.of("example", Image.class);
  private static final Setting<Integer> SCALE = Setting.whole("scale", 1, 64).orElse(1);

  /** What its command takes from users. */
  @Internal
  public static final List<Setting<?>> SETTINGS =
      List.of(PATCH, SEARCH, H, SPREAD, FORMULA, EXAMPLE, SCALE);

  private final Settings settings;

  /** What is used where nothing is set; h is in multiples of the noise. */
  private record Defaults(int patch, double spread, int search, double h) {}

  private NonLocalMeans(Settings settings) {
    this.settings = settings;
  }

  @Internal
  public static NonLocalMeans of(Settings settings) {
    return new NonLocalMeans(settings);
  }

  /** The patchwise form on the image itself, with h from the noise. */
  public static NonLocalMeans defaults() {
    return new NonLocalMeans(Settings.NONE);
  }

  /** The radius of a patch, in pixels. */
  public NonLocalMeans withPatch(int radius) {
    return new NonLocalMeans(settings.with(PATCH, radius));
  }

  /** The radius of the search window, in pixels. */
  public NonLocalMeans withSearch(int radius) {
    return new NonLocalMeans(settings.with(SEARCH, radius));
  }

  /** How fast weights fall with the distance, in image units. Higher is smoother. */
  public NonLocalMeans withH(double h) {
    return new NonLocalMeans(settings.with(H, h));
  }

  /** The standard deviation of the Gaussian weights within a patch, in pixels. */
  public NonLocalMeans withSpread(double spread) {
    return new NonLocalMeans(settings.with(SPREAD, spread));
  }

  /** The paper's formula or the patchwise one. */
  public NonLocalMeans withFormula(Formula formula) {
    return new NonLocalMeans(settings.with(FORMULA, formula));
  }

  /** Takes the patches from another image, of any size. */
  public NonLocalMeans withExample(RandomAccessibleInterval<? extends RealType<?>> example) {
    return new NonLocalMeans(settings.with(EXAMPLE, Image.of(example)));
  }

  /** Takes the patches from a copy that is reduced by this factor. */
  public NonLocalMeans withScale(int factor) {
    return new NonLocalMeans(settings.with(SCALE, factor));
  }

  @Internal
  @Override
  public Needs needs(Scene scene) {
    Defaults defaults = defaultsFor(scene);
    int patch = settings.get(PATCH, defaults.patch());
    int search = settings.get(SEARCH, defaults.search());
    Example example = example(scene);
    int reach = (isPatchwise() ? 2 * patch : patch) + (example == null ? search : 0);
    Radii radii = Radii.of(patch, scene.spacing(), true);
    return Needs.margin(Math.max(reach, restoresFlux() ? Flux.REACH : NoiseField.REACH))
        .withVolumes(
            radii.z() + (example == null ? Radii.of(search, scene.spacing(), true).z() : 0))
        .withAlignment(Flux.ALIGNMENT)
        .withFloatsPerPixel(16 + (example == null ? 0 : example.floatsPerPixel()))
        .withOwnLevel(settings.has(H), scene)
        .with(example != null, Needs.Trait.LITERAL);
  }

  @Internal
  @Override
  public Grid apply(Tile tile, Monitor monitor) {
    Scene scene = tile.scene();
    Defaults defaults = defaultsFor(scene);
    Radii patchRadii =
        Radii.of(settings.get(PATCH, defaults.patch()), scene.spacing(), scene.volume());
    Radii searchRadii =
        Radii.of(settings.get(SEARCH, defaults.search()), scene.spacing(), scene.volume());
    Patch patch = Patch.of(patchRadii, settings.get(SPREAD, defaults.spread()), scene.spacing());
    Example example = example(scene);
    Search search =
        example == null
            ? Search.within(tile.grid(), searchRadii)
            : example.search(tile, searchRadii, patchRadii);

    // With h given, the filter is the same everywhere; without, it follows the local noise.
    NoiseField noise =
        settings.has(H) ? NoiseField.white(tile.noise().sigma(), tile.grid()) : tile.noise();
    // Correlated noise makes distances scatter more, so they must be judged more leniently.
    double automatic =
        defaults.h()
            * (1 + 0.5 * Math.max(0, noise.correlation().at(1, 0) + noise.correlation().at(0, 1)));
    double h =
        settings.find(H).map(given -> (double) tile.level(given) / noise.sigma()).orElse(automatic);
    float allowance = isPatchwise() && example == null ? 2 : 0;
    Similarity similarity = new Similarity(patch, allowance, (float) (h * h), isPatchwise());

    Grid mean =
        PatchMean.of(tile.grid(), noise.variance(), search, similarity, tile.box().y(), monitor);
    return restoresFlux() ? Flux.restore(tile.grid(), mean) : mean;
  }

  private boolean isPatchwise() {
    return settings.get(FORMULA) == Formula.PATCHWISE;
  }

  /** The classic formula stays exactly the paper's. */
  private boolean restoresFlux() {
    return isPatchwise();
  }

  private @Nullable Example example(Scene scene) {
    int scale = settings.get(SCALE);
    return settings.has(EXAMPLE) || scale > 1
        ? new Example(settings.get(EXAMPLE, scene.image()), scale, scene)
        : null;
  }

  private Defaults defaultsFor(Scene scene) {
    if (settings.get(SCALE) > 1) {
      return new Defaults(1, 1, scene.volume() ? 4 : 10, 0.7);
    }
    if (settings.has(EXAMPLE)) {
      return new Defaults(3, 3, scene.volume() ? 4 : 10, 0.5);
    }
    if (isPatchwise()) {
      return scene.volume()
          ? new Defaults(2, Double.POSITIVE_INFINITY, 4, 0.5)
          : new Defaults(2, Double.POSITIVE_INFINITY, 6, 0.65);
    }
    return scene.volume() ? new Defaults(1, 1.5, 3, 1.1) : new Defaults(2, 1.5, 5, 1.3);
  }

  @Override
  public String toString() {
    return ("NonLocalMeans " + settings).strip();
  }
}
