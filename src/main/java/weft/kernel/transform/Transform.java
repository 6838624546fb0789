package weft.kernel.transform;

import java.util.List;
import java.util.Objects;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.jspecify.annotations.Nullable;
import weft.image.Box;
import weft.image.Image;
import weft.support.Internal;
import weft.support.OptionException;
import weft.support.Text;

/**
 * A curvelet, wave-atom or wavelet transform of planes of any size.
 *
 * <pre>{@code
 * Coefficients coefficients = Transform.curvelets().forward(img);
 * for (Band band : coefficients.bands()) {
 *   if (Math.abs(band.direction() - 90) < 30) {
 *     coefficients.of(band).forEach(value -> value.setZero());
 *   }
 * }
 * Image withoutVerticalLines = coefficients.inverse();
 * }</pre>
 *
 * <p>The plane is first mirrored outward, so that opposite edges do not mix. Each transform is a
 * tight frame: the coefficients hold the energy of that larger plane, and the inverse is the
 * adjoint.
 */
public final class Transform {
  /** The three families. */
  public enum Kind {
    /** Needles, for edges and lines. */
    CURVELET,
    /** Patches of stripes, for oscillating texture. */
    WAVE_ATOM,
    /** Daubechies 6, decimated. */
    WAVELET
  }

  private static final int MOST_SCALES = 8;
  private static final int MOST_DIRECTIONS = 96;
  private static final int LEAST_PADDING = 32;

  /** Windows take about 10 bytes a pixel: at most 60 MB, and a twentieth of the heap. */
  private static final FrameCache FRAMES =
      new FrameCache(Math.min(6_000_000, Runtime.getRuntime().maxMemory() / 200));

  private final Kind kind;
  private final int scales;
  private final int directions;

  private Transform(Kind kind, int scales, int directions) {
    if (scales < 1 || scales > MOST_SCALES) {
      throw OptionException.refusing("levels", scales, "a whole number from 1 to " + MOST_SCALES);
    }
    this.kind = kind;
    this.scales = scales;
    this.directions = directions;
  }

  /** Uniform discrete curvelets with 4 scales and 24 directions at the finest: 55 bands. */
  public static Transform curvelets() {
    return curvelets(4, 24);
  }

  /**
   * Uniform discrete curvelets.
   *
   * @param levels the scales beside the low-pass, from 1 to 8; scale s holds wavelengths from 2^s
   *     to 2^(s+1) pixels along the axes
   * @param directions at the finest scale, an even number from 6 to 96; it halves at scales 2, 4, 6
   *     and 8, down to 6
   */
  public static Transform curvelets(int levels, int directions) {
    int least = 2 * Curvelets.LEAST_WEDGES;
    if (directions < least || directions > MOST_DIRECTIONS || directions % 2 != 0) {
      throw OptionException.refusing(
          "directions", directions, "an even number from " + least + " to " + MOST_DIRECTIONS);
    }
    return new Transform(Kind.CURVELET, levels, directions);
  }

  /** A tight frame on the wave-atom tiling: 2 scales, 201 bands. */
  public static Transform waveAtoms() {
    return new Transform(Kind.WAVE_ATOM, WaveAtoms.SCALES, 0);
  }

  /** Decimated Daubechies 6 wavelets with 3 levels. Their coefficients are real. */
  public static Transform wavelets() {
    return wavelets(3);
  }

  /** Decimated Daubechies 6 wavelets with 1 to 8 levels. */
  public static Transform wavelets(int levels) {
    return new Transform(Kind.WAVELET, levels, 0);
  }

  /** The usual member of a family. */
  @Internal
  public static Transform of(Kind kind) {
    return switch (kind) {
      case CURVELET -> curvelets();
      case WAVE_ATOM -> waveAtoms();
      case WAVELET -> wavelets();
    };
  }

  /** A member of a family, as the options of a command name it. What is null is as usual. */
  @Internal
  public static Transform of(Kind kind, @Nullable Integer levels, @Nullable Integer directions) {
    Transform usual = of(kind);
    int scales = Objects.requireNonNullElse(levels, usual.scales);
    if (kind == Kind.CURVELET) {
      return curvelets(scales, Objects.requireNonNullElse(directions, usual.directions));
    }
    if (directions != null) {
      throw OptionException.refusing("directions", directions, "only auto, except for curvelets");
    }
    if (kind == Kind.WAVE_ATOM && scales != usual.scales) {
      throw OptionException.refusing("levels", scales, "only 2 or auto for wave atoms");
    }
    return new Transform(kind, scales, 0);
  }

  /** The coefficients of a plane of finite values. The plane is not changed. */
  public Coefficients forward(RandomAccessibleInterval<? extends RealType<?>> plane) {
    return new Coefficients(this, Image.of(plane));
  }

  /** The number of scales beside the low-pass. */
  @Internal
  public int scales() {
    return scales;
  }

  /** How far a plane is mirrored: about the reach of the coarsest atoms, in whole strides. */
  @Internal
  public int padding() {
    int reach = kind == Kind.WAVELET ? 4 << scales : 2 << scales;
    return Math.max(LEAST_PADDING, Math.max(reach, largestStride()));
  }

  /** Shifting a plane by a multiple of this only shifts its coefficients. */
  @Internal
  public int largestStride() {
    return switch (kind) {
      case CURVELET -> Curvelets.largestStride(scales, directions);
      case WAVE_ATOM -> WaveAtoms.LARGEST_STRIDE;
      case WAVELET -> 1 << scales;
    };
  }

  /** The box on which a whole plane is transformed. */
  @Internal
  public Box domain(int width, int height) {
    return enlarged(new Box(0, 0, width, height).grown(padding(), padding(), 0));
  }

  /** A box, enlarged to the right and downward to a size that suits the strides and the FFT. */
  @Internal
  public Box enlarged(Box box) {
    int step = Math.max(LEAST_PADDING, 4 * largestStride());
    return new Box(
        box.x(),
        box.y(),
        Fourier.quickLength(box.width(), step),
        Fourier.quickLength(box.height(), step));
  }

  /** The frame on a box from {@link #domain} or {@link #enlarged}. */
  @Internal
  public Frame frame(Box domain) {
    return FRAMES.get(this, domain.width(), domain.height());
  }

  List<Frame.Channel> channels(int width, int height) {
    return switch (kind) {
      case CURVELET -> Curvelets.channels(width, height, scales, directions);
      case WAVE_ATOM -> WaveAtoms.channels(width, height);
      case WAVELET -> Wavelets.channels(width, height, scales);
    };
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Transform that
        && kind == that.kind
        && scales == that.scales
        && directions == that.directions;
  }

  @Override
  public int hashCode() {
    return Objects.hash(kind, scales, directions);
  }

  @Override
  public String toString() {
    return Text.of(kind)
        + " levels="
        + scales
        + (directions > 0 ? " directions=" + directions : "");
  }
}
