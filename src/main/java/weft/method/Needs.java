package weft.method;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import weft.image.Image;

/**
 * How a method wants its tiles. A tile is a core with a margin, cut off at the image's borders: the
 * method handles those itself.
 *
 * @param margin the pixels around a core that influence it, along x and y
 * @param marginZ the same along z, in a volume
 * @param marginT the same along time
 * @param frames the most time points in a core
 * @param alignment tiles start at multiples of this along x and y, for methods with a lattice
 * @param side the largest side of a core in a plane, a multiple of the alignment
 * @param floatsPerPixel the working memory, for each voxel and channel of a tile
 * @param mask where an inpainting method fills, if an image says so (non-zero is missing)
 */
public record Needs(
    int margin,
    int marginZ,
    int marginT,
    int frames,
    int alignment,
    int side,
    int floatsPerPixel,
    Set<Trait> traits,
    @Nullable Image mask) {

  /** What sets a method apart from a plain denoiser of planes. */
  public enum Trait {
    /** Takes volumes; without this, {@code mode=volume} is refused. */
    VOLUMES,
    /** Gets all channels at once, through {@link GridMethod#applyJointly}. */
    JOINT_CHANNELS,
    /** Reaches beyond any margin: each plane or volume is one tile. */
    WHOLE,
    /** Has a level in image units, so it acts even where there is no noise. */
    OWN_LEVEL,
    /** Must see the values as they are: a surface's tilt and form are not taken out first. */
    LITERAL,
    /** Does more than denoise, so it runs at strength 0 too. */
    RESTORES,
    /** Leaves sound pixels as they are, bit for bit, so its result's type must hold the input's. */
    EXACT,
    /** Fills the mask, or else the selection, and the missing pixels. */
    INPAINTS
  }

  private static final int USUAL_SIDE = 512;
  private static final int USUAL_FLOATS = 12;

  /** A denoiser of planes, one channel at a time. */
  public static Needs margin(int pixels) {
    return new Needs(pixels, 0, 0, 1, 1, USUAL_SIDE, USUAL_FLOATS, Set.of(), null);
  }

  public boolean has(Trait trait) {
    return traits.contains(trait);
  }

  /** Adds traits if the condition holds. */
  public Needs with(boolean condition, Trait... more) {
    if (!condition) {
      return this;
    }
    Set<Trait> all = new HashSet<>(traits);
    all.addAll(List.of(more));
    return new Needs(
        margin, marginZ, marginT, frames, alignment, side, floatsPerPixel, Set.copyOf(all), mask);
  }

  /**
   * If the user gave the method's level: it then acts on clean images too, and on the values as
   * they are, but for a height map, which is levelled all the same.
   */
  public Needs withOwnLevel(boolean given, Scene scene) {
    boolean heights = scene.image().metadata().scale().isHeightMap();
    return with(given, Trait.OWN_LEVEL).with(given && !heights, Trait.LITERAL);
  }

  /** Takes volumes, with a margin of so many slices. */
  public Needs withVolumes(int slices) {
    return new Needs(margin, slices, marginT, frames, alignment, side, floatsPerPixel, traits, mask)
        .with(true, Trait.VOLUMES);
  }

  /** Takes so many time points at once, with a margin of {@code around} before and after them. */
  public Needs withTime(int together, int around) {
    return new Needs(
        margin, marginZ, around, together, alignment, side, floatsPerPixel, traits, mask);
  }

  /** Asks for all channels at once if the condition holds. */
  public Needs withJointChannels(boolean condition) {
    return with(condition, Trait.JOINT_CHANNELS);
  }

  /** Tiles that start at multiples of {@code pixels}. The margin is rounded up to match. */
  public Needs withAlignment(int pixels) {
    return new Needs(
        Math.floorDiv(margin + pixels - 1, pixels) * pixels,
        marginZ,
        marginT,
        frames,
        pixels,
        side,
        floatsPerPixel,
        traits,
        mask);
  }

  public Needs withMargin(int pixels) {
    return new Needs(
        pixels, marginZ, marginT, frames, alignment, side, floatsPerPixel, traits, mask);
  }

  /** Cores of this side, say to make a tile's size suit the FFT. */
  public Needs withSide(int pixels) {
    return new Needs(
        margin, marginZ, marginT, frames, alignment, pixels, floatsPerPixel, traits, mask);
  }

  public Needs withFloatsPerPixel(int floats) {
    return new Needs(margin, marginZ, marginT, frames, alignment, side, floats, traits, mask);
  }

  /** An inpainting method, with its mask image if it has one. */
  public Needs withInpainting(@Nullable Image holes) {
    return new Needs(
            margin, marginZ, marginT, frames, alignment, side, floatsPerPixel, traits, holes)
        .with(true, Trait.INPAINTS, Trait.RESTORES);
  }
}
