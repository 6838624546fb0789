package weft.image;

import java.util.List;
import java.util.stream.IntStream;

/**
 * How an image is shown. A list is empty where nothing is known.
 *
 * @param channels one entry a channel
 * @param labels one entry a plane (for RGB, one for the three), empty for a plane without a label
 */
public record Display(Colours colours, List<Channel> channels, List<String> labels) {
  public static final Display PLAIN = new Display(Colours.GREY, List.of(), List.of());

  /** The labels; where there are none, the channels' names, since ImageJ shows only labels. */
  public List<String> labelsOrNames(Shape shape) {
    if (!labels.isEmpty()
        || channels.size() != shape.channels()
        || channels.stream().allMatch(channel -> channel.name().isEmpty())) {
      return labels;
    }
    return IntStream.range(0, shape.planeCount())
        .mapToObj(index -> channels.get(index % channels.size()).name())
        .toList();
  }

  /** The inverse: drops labels that only repeat the channels' names. */
  public Display withoutNamesAsLabels(Shape shape) {
    Display bare = new Display(colours, channels, List.of());
    return labels.equals(bare.labelsOrNames(shape)) ? bare : this;
  }

  /** The same colours, with the contrast left to follow the values. */
  public Display withoutContrast() {
    return new Display(
        colours,
        channels.stream()
            .map(channel -> new Channel(channel.name, channel.lut, Double.NaN, Double.NaN))
            .toList(),
        labels);
  }

  /** How channels are combined. RGB has three channels that are filtered as one colour image. */
  public enum Colours {
    GREY,
    COLOUR,
    COMPOSITE,
    RGB
  }

  /**
   * One channel's look.
   *
   * @param lut 256 colours as 0xRRGGBB
   * @param min the value shown with the first colour, or NaN
   */
  public record Channel(String name, int[] lut, double min, double max) {}
}
