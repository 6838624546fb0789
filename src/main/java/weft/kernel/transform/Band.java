package weft.kernel.transform;

import weft.image.Spacing;
import weft.support.Internal;
import weft.support.Text;

/** One scale and direction of a {@link Transform}, at one image size. */
public final class Band {
  private final int index;
  private final Frame.Channel channel;
  private final double noiseLevel;

  Band(int index, Frame.Channel channel, double noiseLevel) {
    this.index = index;
    this.channel = channel;
    this.noiseLevel = noiseLevel;
  }

  /** 1 for the finest scale, then 2, 3, ...; the low-pass band has the highest number. */
  public int scale() {
    return channel.scale();
  }

  /** Whether this band holds the mean and all that is coarser than the other bands. */
  public boolean isLowPass() {
    return channel.fx() == 0 && channel.fy() == 0;
  }

  /**
   * The direction in which the band's features run, in degrees from 0 up to 180, anticlockwise from
   * the horizontal as ImageJ shows it; NaN for the low-pass. A wavelet band of 45 holds 135 too.
   */
  public double direction() {
    return direction(Spacing.UNIT);
  }

  /** The direction on the specimen, where pixels are not square. */
  @Internal
  public double direction(Spacing spacing) {
    double radians = Math.atan2(channel.fx() / spacing.x(), channel.fy() / spacing.y());
    return isLowPass() ? Double.NaN : (Math.toDegrees(radians) + 180) % 180;
  }

  /** The wavelength at the band's centre, in pixels; infinite for the low-pass. */
  public double wavelength() {
    return wavelength(Spacing.UNIT);
  }

  /** The wavelength in the unit of a spacing. */
  @Internal
  public double wavelength(Spacing spacing) {
    return 1 / Math.hypot(channel.fx() / spacing.x(), channel.fy() / spacing.y());
  }

  /** The root mean square of the coefficients' moduli, for white noise of standard deviation 1. */
  public double noiseLevel() {
    return noiseLevel;
  }

  /** The pixels from one coefficient to the next along x. */
  public int strideX() {
    return channel.strideX();
  }

  /** The pixels from one coefficient to the next along y. */
  public int strideY() {
    return channel.strideY();
  }

  /** The place in the list of bands. */
  @Internal
  public int index() {
    return index;
  }

  Frame.Channel channel() {
    return channel;
  }

  @Override
  public String toString() {
    return isLowPass()
        ? "low-pass"
        : "scale " + scale() + ", " + Text.rounded(direction(), 3) + " degrees";
  }
}
