package weft.method.denoise;

import java.util.List;
import java.util.stream.IntStream;
import weft.image.Grid;
import weft.kernel.Monitor;
import weft.method.Flux;
import weft.method.Method;
import weft.method.Needs;
import weft.method.Scene;
import weft.method.Setting;
import weft.method.Settings;
import weft.method.Tile;
import weft.support.Internal;

/**
 * Removes noise and keeps texture, with nothing to set.
 *
 * <p>Patches that look alike are filtered together, in stages: each stage's result is the pilot
 * that tells the next what is signal. A diffusion, after Plonka and Ma, removes the ringing, and
 * wide windows bring back faint texture.
 */
public final class Denoise implements Method {
  /** How many stages run. */
  public enum Quality {
    /** For previews and long series. */
    FAST,
    /** The default. */
    BALANCED,
    /** For the final figure: a little better, and several times slower. */
    BEST
  }

  private static final Setting<Quality> QUALITY = Setting.of("quality", Quality.class);

  private final Settings settings;

  private Denoise(Settings settings) {
    this.settings = settings;
  }

  /** The balanced quality. */
  public static Denoise defaults() {
    return new Denoise(Settings.NONE);
  }

  /** Trades time for quality. */
  public Denoise withQuality(Quality quality) {
    return new Denoise(settings.with(QUALITY, quality));
  }

  @Internal
  @Override
  public Needs needs(Scene scene) {
    int margin =
        switch (quality()) {
          case FAST -> 20;
          case BALANCED -> 36;
          case BEST -> 52;
        };
    return Needs.margin(margin)
        .withAlignment(Flux.ALIGNMENT)
        .withVolumes((quality() == Quality.FAST ? 2 : 3) * Stages.slices(scene.spacing()))
        .withJointChannels(scene.image().metadata().isRgb())
        .withFloatsPerPixel(quality() == Quality.FAST ? 16 : 24);
  }

  @Internal
  @Override
  public Grid apply(Tile tile, Monitor monitor) {
    return Flux.restore(tile.grid(), run(List.of(Channel.of(tile)), tile, monitor).get(0));
  }

  @Internal
  @Override
  public List<Grid> applyJointly(List<Tile> tiles, Monitor monitor) {
    if (!Opponent.suits(tiles)) {
      return Method.super.applyJointly(tiles, monitor);
    }
    List<Grid> colours = Opponent.toColours(run(Opponent.channels(tiles), tiles.get(0), monitor));
    return IntStream.range(0, tiles.size())
        .mapToObj(i -> Flux.restore(tiles.get(i).grid(), colours.get(i)))
        .toList();
  }

  private List<Grid> run(List<Channel> channels, Tile tile, Monitor monitor) {
    Stages stages = new Stages(channels, tile, quality() == Quality.BEST, monitor);
    if (tile.scene().volume()) {
      filterVolume(stages);
    } else {
      filterPlane(stages);
    }
    return stages.finish();
  }

  private void filterPlane(Stages stages) {
    switch (quality()) {
      case FAST -> {
        stages.match(8, 4, 8, 7, 0.3);
        stages.threshold(0.8);
      }
      case BALANCED -> {
        stages.match(6, 3, 8, 10, 0.1);
        stages.threshold(0.25);
        stages.match(8, 4, 16, 18, 0.35);
        stages.wiener(8, 0.5);
        stages.regress(0.45, false, 0.85);
      }
      case BEST -> {
        stages.match(8, 4, 16, 16, 0.03);
        stages.threshold(0.08);
        stages.match(8, 4, 16, 24, 0.15);
        stages.wiener(16, 0.2);
        stages.regress(0.6, false, 0.28);
        // Combining the pixels of small patches takes the noise for white.
        boolean white = !stages.isCorrelated();
        stages.match(white ? 6 : 8, white ? 3 : 4, 32, 24, 0.4);
        stages.regress(0.42, white, 0.7);
        stages.regress(0.25, false, 0.95);
      }
    }
    stages.diffuse();
    if (quality() != Quality.FAST) {
      stages.restoreTexture();
    }
  }

  /** Neighbouring slices offer many close matches, so patches and groups are larger. */
  private void filterVolume(Stages stages) {
    switch (quality()) {
      case FAST -> {
        stages.match(12, 6, 16, 7, 0.3);
        stages.threshold(0.8);
      }
      case BALANCED -> {
        stages.match(12, 6, 16, 8, 0.05);
        stages.threshold(0.15);
        stages.match(8, 4, 32, 18, 0.3);
        stages.wiener(32, 0.5);
        stages.regress(0.45, false, 0.95);
      }
      case BEST -> {
        stages.match(12, 6, 16, 12, 0.05);
        stages.threshold(0.1);
        stages.match(8, 4, 32, 24, 0.2);
        stages.wiener(32, 0.3);
        stages.regress(0.6, false, 0.5);
        stages.match(8, 4, 32, 24, 0.6);
        stages.regress(0.42, false, 0.8);
        stages.regress(0.25, false, 0.98);
      }
    }
    stages.diffuse();
  }

  private Quality quality() {
    return settings.get(QUALITY, Quality.BALANCED);
  }

  @Override
  public String toString() {
    return ("Denoise " + settings).strip();
  }
}
