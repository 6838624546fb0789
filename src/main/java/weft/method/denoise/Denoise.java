package weft.method.denoise;

import java.util.List;
import java.util.function.IntFunction;
import weft.image.Grid;
import weft.image.Shape;
import weft.kernel.Monitor;
import weft.method.GridMethod;
import weft.method.Method;
import weft.method.Needs;
import weft.method.Plan;
import weft.method.Region;
import weft.method.Scene;
import weft.method.Setting;
import weft.method.Settings;
import weft.method.Tile;
import weft.method.repair.Repair;
import weft.support.Internal;

/**
 * Removes noise and keeps texture, with nothing to set.
 *
 * <p>Patches that look alike are filtered together, in stages: each stage's result is the pilot
 * that tells the next what is signal. A diffusion, after Plonka and Ma, removes the ringing, and
 * wide windows bring back faint texture.
 */
public final class Denoise implements GridMethod {
  /** How many stages run. */
  public enum Quality {
    /** For previews and long series. */
    FAST,
    /** The default. */
    BALANCED,
    /** For the final figure: a little better, and several times slower. */
    BEST
  }

  private static final Setting<Quality> QUALITY =
      Setting.of("quality", Quality.class).orElse(Quality.BALANCED);

  private static final Setting<Boolean> REPAIR = Setting.of("repair", Boolean.class).orElse(false);

  private static final Setting<Boolean> TIME = Setting.of("time", Boolean.class).orElse(false);

  /** What its command takes from users. */
  @Internal public static final List<Setting<?>> SETTINGS = List.of(QUALITY, TIME, REPAIR);

  private final Settings settings;

  private Denoise(Settings settings) {
    this.settings = settings;
  }

  @Internal
  public static Denoise of(Settings settings) {
    return new Denoise(settings);
  }

  /** The balanced quality. */
  public static Denoise defaults() {
    return new Denoise(Settings.NONE);
  }

  /** Trades time for quality. */
  public Denoise withQuality(Quality quality) {
    return new Denoise(settings.with(QUALITY, quality));
  }

  /**
   * Whether the other time points are used too. A stack with one axis beyond x, y and channels is
   * taken as time.
   */
  public Denoise withTime(boolean time) {
    return new Denoise(settings.with(TIME, time));
  }

  /** Whether {@link Repair} runs first, with its defaults. */
  public Denoise withRepair(boolean repair) {
    return new Denoise(settings.with(REPAIR, repair));
  }

  @Internal
  @Override
  public boolean usesTime() {
    return settings.get(TIME);
  }

  @Internal
  @Override
  public List<Method> before() {
    return settings.get(REPAIR) ? List.of(Repair.defaults()) : List.of();
  }

  @Internal
  @Override
  public Plan plan(Scene scene, Monitor monitor) {
    if (settings.get(QUALITY) == Quality.FAST && scene.image().metadata().scale().isHeightMap()) {
      monitor.warn(
          "quality=fast smooths faint texture away with the noise, so Sq and Sdq of this height map"
              + " will read low. Measure on balanced or best.");
    }
    Shape shape = scene.image().shape();
    boolean movie = shape.frames() > 1;
    if (movie && !usesTime()) {
      monitor.advise(
          "a movie is being denoised frame by frame. The option time uses the other frames too, and"
              + " leaves far less noise.");
    } else if (!movie && usesTime()) {
      monitor.warn("time has no effect, because the image has one time point.");
    } else if (!movie
        && shape.slices() > 1
        && !scene.volume()
        && !scene.image().metadata().knowsDepth(shape)) {
      monitor.advise(
          "a stack without a z step is being denoised plane by plane. If it is a movie, the option time uses the other planes too, and leaves far less noise.");
    }
    return GridMethod.super.plan(scene, monitor);
  }

  @Internal
  @Override
  public Needs needs(Scene scene) {
    Needs needs = recipe(scene).needs(scene).withJointChannels(scene.image().metadata().isRgb());
    return usesTime() && scene.image().shape().frames() > 1
        ? Film.needs(needs, scene, settings.get(QUALITY))
        : needs;
  }

  @Internal
  @Override
  public Grid apply(Tile tile, Monitor monitor) {
    return recipe(tile.scene()).run(List.of(Channel.of(tile)), tile, monitor).get(0);
  }

  @Internal
  @Override
  public List<Grid> applyJointly(List<Tile> tiles, Monitor monitor) {
    if (!Opponent.suits(tiles)) {
      return GridMethod.super.applyJointly(tiles, monitor);
    }
    Tile first = tiles.get(0);
    return Opponent.toColours(recipe(first.scene()).run(Opponent.channels(tiles), first, monitor));
  }

  @Internal
  @Override
  public List<List<Grid>> applyInTime(
      Region region, IntFunction<List<Tile>> frames, Monitor monitor) {
    return new Film(settings.get(QUALITY), region.scene().volume())
        .denoise(region, frames, monitor);
  }

  private Recipe recipe(Scene scene) {
    return Recipe.of(settings.get(QUALITY), scene.volume());
  }

  @Override
  public String toString() {
    return ("Denoise " + settings).strip();
  }
}
