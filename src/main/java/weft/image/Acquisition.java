package weft.image;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * What a file says about how its image was taken. Weft passes it on, and never adds a guess to it.
 *
 * @param shape the axes that the channels and planes belong to
 * @param facts those of the whole image, under the names that their format gives them
 * @param channels OME's attributes of each channel, or none
 * @param planes OME's attributes of the planes that have some: positions, times and exposures
 */
public record Acquisition(
    Shape shape,
    Map<String, String> facts,
    List<Map<String, String>> channels,
    Map<Plane, Map<String, String>> planes) {
  public static final Acquisition NONE =
      new Acquisition(new Shape(1, 1), Map.of(), List.of(), Map.of());

  /** The image's own name, as opposed to its file's. */
  public static final String NAME = "Name";

  /** When it was taken, as ISO 8601. */
  public static final String DATE = "AcquisitionDate";

  /** The time of the first frame, in the unit of the frame interval. */
  public static final String START = "start";

  /** Present if the file gives no distance between slices. */
  public static final String NO_DEPTH = "no z step";

  /** Present if the values began as 8-bit ones, whatever their type is by now. */
  public static final String FROM_BYTES = "from 8 bits";

  /** A fact, or "" if it is not known. */
  public String fact(String name) {
    return facts.getOrDefault(name, "");
  }

  public boolean has(String name) {
    return facts.containsKey(name);
  }

  /** Whether it says more than a format's own axes and channel names can. */
  public boolean isDetailed() {
    return has(NAME) || has(DATE) || !channels.isEmpty() || !planes.isEmpty();
  }

  /** These facts and one more, unless its value is empty. */
  public Acquisition with(String name, String value) {
    if (value.isEmpty()) {
      return this;
    }
    Map<String, String> more = new TreeMap<>(facts);
    more.put(name, value);
    return new Acquisition(shape, more, channels, planes);
  }

  /** What still holds for an image of that shape: its planes may no longer be those described. */
  public Acquisition fitted(Shape other) {
    boolean sameChannels = other.channels() == shape.channels();
    boolean samePlanes =
        sameChannels && other.slices() == shape.slices() && other.frames() == shape.frames();
    return new Acquisition(
        other, facts, sameChannels ? channels : List.of(), samePlanes ? planes : Map.of());
  }
}
