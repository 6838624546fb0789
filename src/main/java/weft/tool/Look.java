package weft.tool;

import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import weft.image.Display;
import weft.image.Grid;
import weft.image.Image;
import weft.image.PixelType;
import weft.image.Plane;
import weft.io.common.Palette;

/** How the channels of an {@link Excerpt} become colours on a screen. Their colours add up. */
public record Look(List<Display.Channel> channels) {
  /** A stretched look saturates this share of the pixels at each end. */
  private static final double SATURATED = 0.002;

  /** What was removed is shown from black to white over so many standard deviations each way. */
  public static final int REMOVED_SIGMAS = 3;

  private static final int WHITE = 0xffffff;

  /** The colours and the contrast of the image's window. */
  public static Look asShown(Image image, Excerpt excerpt) {
    List<Display.Channel> known = shownChannels(image);
    Look stretched = stretched(image, excerpt);
    return new Look(
        IntStream.range(0, excerpt.channels().size())
            .mapToObj(
                index -> {
                  int channel = excerpt.channels().get(index);
                  return channel < known.size()
                          && known.get(channel).max() > known.get(channel).min()
                      ? known.get(channel)
                      : stretched.channels.get(index);
                })
            .toList());
  }

  /** The image's colours, with the contrast set to the excerpt's own values. */
  public static Look stretched(Image image, Excerpt excerpt) {
    return stretched(image, excerpt, excerpt.read(image));
  }

  /** The image's colours, with the contrast set to what a filter made of the excerpt. */
  public static Look stretched(Image image, Excerpt excerpt, Image part) {
    List<Display.Channel> known = shownChannels(image);
    boolean trueColour = image.metadata().isRgb() && image.pixelType() == PixelType.UINT8;
    List<Display.Channel> channels = new ArrayList<>();
    for (int channel : excerpt.channels()) {
      int[] lut =
          channel < known.size() && !image.metadata().isRgb()
              ? known.get(channel).lut()
              : plainLut(excerpt, channel);
      double[] sorted =
          Arrays.stream(part.read(new Plane(channels.size(), 0, 0)))
              .flatMapToDouble(Arrays::stream)
              .filter(Grid::isMeasured)
              .sorted()
              .toArray();
      int cut = (int) (SATURATED * sorted.length);
      channels.add(
          trueColour || sorted.length == 0
              ? new Display.Channel("", lut, 0, 255)
              : new Display.Channel("", lut, sorted[cut], sorted[sorted.length - 1 - cut]));
    }
    return new Look(channels);
  }

  /** For what a filter removed: mid-grey at zero, and scaled to each channel's noise. */
  public static Look aroundZero(Excerpt excerpt, IntToDoubleFunction sigmaOfChannel) {
    return new Look(
        excerpt.channels().stream()
            .map(
                channel -> {
                  double limit = REMOVED_SIGMAS * sigmaOfChannel.applyAsDouble(channel);
                  return new Display.Channel("", plainLut(excerpt, channel), -limit, limit);
                })
            .toList());
  }

  /** The picture of an excerpt. Missing pixels are black. */
  public BufferedImage paint(Image part) {
    int width = part.shape().width();
    int[] colours = new int[width * part.shape().height()];
    Arrays.fill(colours, 0xff000000);
    for (int index = 0; index < channels.size(); index++) {
      double[][] rows = part.read(new Plane(index, 0, 0));
      for (int at = 0; at < colours.length; at++) {
        colours[at] = added(colours[at], colour(channels.get(index), rows[at / width][at % width]));
      }
    }
    BufferedImage picture =
        new BufferedImage(width, part.shape().height(), BufferedImage.TYPE_INT_ARGB);
    picture.setRGB(0, 0, width, picture.getHeight(), colours, 0, width);
    return picture;
  }

  /** Channels that are shown one by one in grey still have their colours, for the other modes. */
  private static List<Display.Channel> shownChannels(Image image) {
    Display display = image.metadata().display();
    return display.colours() != Display.Colours.GREY || image.shape().channels() == 1
        ? display.channels()
        : display.channels().stream()
            .map(channel -> new Display.Channel("", Palette.grey(), channel.min(), channel.max()))
            .toList();
  }

  private static int colour(Display.Channel channel, double value) {
    double range = channel.max() - channel.min();
    double level =
        range > 0 ? (value - channel.min()) / range : 0.5 + Math.signum(value - channel.min());
    return Double.isNaN(value) ? 0 : channel.lut()[(int) Math.max(0, Math.min(255, 256 * level))];
  }

  private static int added(int first, int second) {
    int sum = first & ~WHITE;
    for (int shift = 0; shift < 24; shift += 8) {
      sum |= Math.min(255, ((first >> shift) & 255) + ((second >> shift) & 255)) << shift;
    }
    return sum;
  }

  /** Grey for a lone channel, two complementary colours for two, and else red, green and blue. */
  private static int[] plainLut(Excerpt excerpt, int channel) {
    int index = excerpt.channels().indexOf(channel);
    int mask =
        switch (excerpt.channels().size()) {
          case 1 -> WHITE;
          case 2 -> index == 0 ? 0xff00ff : 0x00ff00;
          default -> 0xff0000 >> (8 * (index % 3));
        };
    return IntStream.range(0, 256).map(level -> (level * 0x010101) & mask).toArray();
  }
}
