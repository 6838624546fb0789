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
    Stages stages = new Stages(channels, tile, monitor);
    switch (quality()) {
      case FAST -> {
        stages.match(8, 4, 8, 7, 0.3);
        stages.threshold(0.8);
        stages.diffuse();
      }
      case BALANCED -> {
        stages.match(6, 3, 8, 10, 0.15);
        stages.threshold(0.3);
        stages.match(8, 4, 16, 18, 0.45);
        stages.wiener(8, 0.6);
        stages.regress(0.45, false, 0.85);
        stages.diffuse();
        stages.restoreTexture();
      }
      case BEST -> {
        stages.match(6, 3, 16, 12, 0.03);
        stages.threshold(0.08);
        stages.match(8, 4, 16, 20, 0.12);
        stages.wiener(16, 0.17);
        stages.regress(0.6, false, 0.25);
        stages.match(6, 3, 32, 22, 0.35);
        stages.regress(0.42, true, 0.7);
        stages.regress(0.25, false, 0.92);
        stages.diffuse();
        stages.restoreTexture();
        stages.restoreTexture();
      }
    }
    return stages.finish();
  }

  private Quality quality() {
    return settings.get(QUALITY, Quality.BALANCED);
  }

  @Override
  public String toString() {
    return "Denoise[" + settings + "]";
  }
}
