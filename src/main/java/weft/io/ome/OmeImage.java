package weft.io.ome;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import weft.image.Acquisition;
import weft.image.Display;
import weft.image.Metadata;
import weft.image.Plane;
import weft.image.Scale;
import weft.image.Shape;
import weft.io.common.BadFile;
import weft.io.common.Decimals;
import weft.io.common.Lengths;
import weft.io.common.Palette;

/** One Image of an {@link OmeDocument}: the attributes of its elements, and what they mean. */
public final class OmeImage {
  /** What the names of the facts from a StageLabel start with. */
  static final String STAGE = "StageLabel ";

  /** OME has no field for the unit of the values, so the Description starts with it. */
  static final String VALUE_UNIT = "Value unit: ";

  final Map<String, String> facts = new TreeMap<>();
  final List<Map<String, String>> channels = new ArrayList<>();
  final List<Map<String, String>> planes = new ArrayList<>();
  final List<Map<String, String>> runs = new ArrayList<>();
  final Set<String> references = new LinkedHashSet<>();
  Map<String, String> pixels = Map.of();
  String description = "";

  private final Map<String, List<String>> annotations;

  /** {@code annotations} gets the warnings of each ID later, since they follow the images. */
  OmeImage(Map<String, List<String>> annotations) {
    this.annotations = annotations;
  }

  /** What the user must be told: the axes that OME folds into channels, slices or frames. */
  public List<String> warnings() {
    return references.stream()
        .flatMap(id -> annotations.getOrDefault(id, List.of()).stream())
        .toList();
  }

  public String name() {
    return facts.getOrDefault(Acquisition.NAME, "");
  }

  /** The attributes of each TiffData, with the FileName and UUID of the file that it points to. */
  public List<Map<String, String>> runs() {
    return runs;
  }

  /** The announced sizes. Each sample of a pixel counts as a channel. */
  public Shape shape() throws BadFile {
    return new Shape(size("SizeX"), size("SizeY"), size("SizeC"), size("SizeZ"), size("SizeT"));
  }

  /** C, Z and T, the fastest first. */
  public String order() throws BadFile {
    String order = pixels.getOrDefault("DimensionOrder", "XYCZT");
    if (!order.matches("XY(CZT|CTZ|ZCT|ZTC|TCZ|TZC)")) {
      throw BadFile.damaged("its DimensionOrder is " + Decimals.quoted(order));
    }
    return order.substring(2);
  }

  /** {@code plain} with all that this adds to it, for an image of that shape. */
  public Metadata describe(Metadata plain, Shape shape) throws BadFile {
    String[] lines =
        description.startsWith(VALUE_UNIT)
            ? (description.substring(VALUE_UNIT.length()) + "\n").split("\n", 2)
            : new String[] {"", description};
    return plain
        .withScale(scale(plain.scale()).withValueUnit(lines[0]))
        .withNote(lines[1].strip())
        .withDisplay(display(plain.display(), shape))
        .withAcquisition(
            acquisition(shape)
                .with(Acquisition.NO_DEPTH, number("PhysicalSizeZ") == 0 ? "true" : ""));
  }

  /** The name, date, channels and planes. */
  public Acquisition acquisition(Shape shape) throws BadFile {
    int samples = samples(shape);
    Map<Plane, Map<String, String>> described = new HashMap<>();
    for (Map<String, String> plane : planes) {
      int channel = whole(plane, "TheC", 0);
      for (int sample = 0; sample < Math.min(4, samples); sample++) {
        described.put(
            new Plane(channel * samples + sample, whole(plane, "TheZ", 0), whole(plane, "TheT", 0)),
            plane);
      }
    }
    return new Acquisition(
        shape,
        facts,
        channels.size() * samples != shape.channels()
            ? List.of()
            : IntStream.range(0, shape.channels())
                .mapToObj(channel -> channels.get(channel / samples))
                .toList(),
        described);
  }

  /** The channels' names and colours over a look that knows none. */
  public Display display(Display plain, Shape shape) throws BadFile {
    if (channels.size() != shape.channels() || plain.colours() == Display.Colours.RGB) {
      return plain;
    }
    Display.Channel usual =
        plain.channels().isEmpty()
            ? new Display.Channel("", Palette.grey(), Double.NaN, Double.NaN)
            : plain.channels().get(0);
    List<Display.Channel> looks = new ArrayList<>();
    for (Map<String, String> channel : channels) {
      int colour = (int) (long) Decimals.field("Color", channel.get("Color"), 0) >>> 8;
      int[] lut =
          channels.size() == 1 && !Arrays.equals(usual.lut(), Palette.grey())
              ? usual.lut()
              : colour != 0 ? Palette.ramp(colour) : Palette.usual(looks.size(), channels.size());
      looks.add(
          new Display.Channel(channel.getOrDefault("Name", ""), lut, usual.min(), usual.max()));
    }
    return new Display(
        looks.size() > 1 ? Display.Colours.COMPOSITE : Display.Colours.GREY, looks, plain.labels());
  }

  /** An attribute that is a whole number from 0. */
  public static int whole(Map<String, String> attributes, String name, int otherwise)
      throws BadFile {
    double value = Decimals.field(name, attributes.get(name), otherwise);
    if (value < 0) {
      throw BadFile.damaged("its OME-XML has a negative " + name);
    }
    return (int) value;
  }

  private int samples(Shape shape) {
    return channels.isEmpty() ? 1 : Math.max(1, shape.channels() / channels.size());
  }

  private Scale scale(Scale plain) throws BadFile {
    String unit = pixels.getOrDefault("PhysicalSizeXUnit", Lengths.MICROMETRE);
    double[] steps = new double[3];
    for (int axis = 0; axis < steps.length; axis++) {
      String name = "PhysicalSize" + "XYZ".charAt(axis);
      steps[axis] =
          number(name)
              * Lengths.ratio(pixels.getOrDefault(name + "Unit", Lengths.MICROMETRE), unit);
    }
    Scale scale =
        steps[0] == 0
            ? plain
            : plain.withSpacing(
                Lengths.spacing(steps[0], steps[1] == 0 ? steps[0] : steps[1], steps[2]),
                unit.replaceFirst("pixel|reference frame", ""));
    return scale.withFrameInterval(
        number("TimeIncrement"), pixels.getOrDefault("TimeIncrementUnit", "s"));
  }

  private double number(String name) throws BadFile {
    return pixels.getOrDefault(name, "").matches("NaN|-?Infinity|-?INF")
        ? 0
        : Decimals.field(name, pixels.get(name), 0);
  }

  private int size(String name) throws BadFile {
    return Decimals.count(name, pixels.get(name));
  }
}
