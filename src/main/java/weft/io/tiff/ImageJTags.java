package weft.io.tiff;

import ij.measure.Calibration;
import java.io.IOException;
import java.io.StringReader;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import weft.image.Acquisition;
import weft.image.Display;
import weft.image.Image;
import weft.image.Metadata;
import weft.image.PixelType;
import weft.image.Pixels;
import weft.image.Scale;
import weft.image.Shape;
import weft.image.Spacing;
import weft.io.common.BadFile;
import weft.io.common.Decimals;
import weft.io.common.InputFile;
import weft.io.common.Lengths;
import weft.io.common.Palette;

/** What ImageJ adds to a TIFF: a description of key=value lines, and a field of binary blocks. */
final class ImageJTags {
  static final int MAGIC = 0x494a494a;
  static final int INFO = 0x696e666f;
  static final int LABELS = 0x6c61626c;
  static final int RANGES = 0x72616e67;
  static final int LUTS = 0x6c757473;

  /** Our own keys, for what ImageJ has no place for. It passes over them. */
  static final String CHANNEL_NAME = "channel";

  static final String FROM_BYTES = "frombytes";
  static final String NO_DEPTH = "nospacing";
  static final String EXACT_STEP = "step";

  /** ImageJ holds signed 16-bit values, and their display range, this much higher. */
  static final int SIGNED_OFFSET = 32768;

  private final Directory fields;
  private final Properties keys = new Properties();
  private final Map<Integer, List<ByteBuffer>> blocks = new HashMap<>();

  ImageJTags(Directory fields, String description) throws IOException {
    this.fields = fields;
    try {
      keys.load(new StringReader(description));
    } catch (IllegalArgumentException e) {
      throw BadFile.damaged("ImageJ's description has a broken escape");
    }
    long[] lengths = fields.numbers(Tag.IMAGEJ_COUNTS);
    ByteBuffer data = ByteBuffer.wrap(fields.bytes(Tag.IMAGEJ_DATA)).order(fields.order());
    if (lengths.length == 0 || data.remaining() < 4 || data.getInt(0) != MAGIC) {
      return;
    }
    ByteBuffer header = take(data, lengths[0]);
    int next = 1;
    for (int at = 4; at + 8 <= header.limit(); at += 8) {
      List<ByteBuffer> kind = blocks.computeIfAbsent(header.getInt(at), key -> new ArrayList<>());
      for (int left = header.getInt(at + 4); left > 0 && next < lengths.length; left--) {
        kind.add(take(data, lengths[next++]));
      }
    }
  }

  /** ImageJ2 writes the same keys, and its own beside them. */
  static boolean marks(String description) {
    return description.startsWith("ImageJ=") || description.startsWith("SCIFIO=");
  }

  Stack describe(Stack plain, InputFile file) throws IOException {
    Page first = plain.pages().get(0);
    int images = count("images");
    Stack stack =
        images > 1 && plain.pages().size() == 1 && first.isRawStrips()
            ? plain.with(first.run(images, file.length()))
            : plain;
    // ImageJ2 counts the colours of a page as images.
    int samples = keys.containsKey("axes") ? stack.samples() : 1;
    if (images > (double) stack.pages().size() * samples) {
      throw BadFile.cutShort(
          "it announces " + images + " planes, but holds " + stack.pages().size());
    }
    Scale scale = scale(plain.metadata().scale());
    if (keys.containsKey("axes")) {
      Scifio axes = new Scifio(keys);
      stack = axes.arrange(stack, file);
      scale = axes.scale(scale);
    } else if (Stream.of("channels", "slices", "frames").anyMatch(keys::containsKey)) {
      String order = keys.getProperty("order", "").toUpperCase(Locale.ROOT);
      stack =
          stack.along(
              order.matches("CTZ|ZCT|ZTC|TCZ|TZC") ? order : "CZT",
              new int[] {count("channels"), count("slices"), count("frames")},
              file);
    }
    Metadata metadata =
        Metadata.titled("")
            .withScale(scale)
            .withDisplay(display(plain.metadata().display(), stack.shape()))
            .withFact(Acquisition.FROM_BYTES, keys.getProperty(FROM_BYTES, ""))
            .withFact(Acquisition.NO_DEPTH, keys.getProperty(NO_DEPTH, ""));
    for (ByteBuffer info : blocks(INFO)) {
      metadata = metadata.withNote(info.asCharBuffer().toString());
    }
    return stack.with(metadata);
  }

  /** The image with its density calibration applied. */
  Image calibrated(Image image) throws BadFile {
    PixelType stored = image.pixelType();
    if (stored == PixelType.INT16) {
      return withRanges(image, value -> value - SIGNED_OFFSET);
    }
    int function = (int) number("cf", Calibration.NONE);
    if (function == Calibration.NONE
        || (stored != PixelType.UINT8 && stored != PixelType.UINT16)
        || image.metadata().isRgb()) {
      return image;
    }
    double[] coefficients = new double[9];
    for (int index = 0; index < coefficients.length; index++) {
      coefficients[index] = number("c" + index, 0);
    }
    Calibration calibration = new Calibration();
    calibration.setFunction(
        function, coefficients, "", Boolean.parseBoolean(keys.getProperty("zeroclip")));
    double[] values = new double[1 << (8 * stored.bytes())];
    Arrays.setAll(
        values,
        value ->
            function == Calibration.UNCALIBRATED_OD
                ? Math.log10(255 / Math.max(0.5, value))
                : calibration.getCValue((double) value));
    boolean signed =
        stored == PixelType.UINT16
            && function == Calibration.STRAIGHT_LINE
            && coefficients[0] == -SIGNED_OFFSET
            && coefficients[1] == 1;
    Pixels pixels =
        (plane, x, y, rows) -> {
          image.pixels().read(plane, x, y, rows);
          for (double[] row : rows) {
            Arrays.setAll(row, column -> values[(int) row[column]]);
          }
        };
    return withRanges(
        image.with(signed ? PixelType.INT16 : PixelType.FLOAT32, pixels, image.metadata()),
        value -> Double.isNaN(value) ? value : values[(int) stored.saturate(value)]);
  }

  private static Image withRanges(Image image, DoubleUnaryOperator change) {
    Display display = image.metadata().display();
    List<Display.Channel> channels =
        display.channels().stream()
            .map(
                channel ->
                    new Display.Channel(
                        channel.name(),
                        channel.lut(),
                        change.applyAsDouble(channel.min()),
                        change.applyAsDouble(channel.max())))
            .toList();
    return image.with(
        image.metadata().withDisplay(new Display(display.colours(), channels, display.labels())));
  }

  private Scale scale(Scale plain) throws IOException {
    String unit =
        keys.getProperty("unit", plain.unit())
            .replaceFirst("^pixels?$", "")
            .replaceFirst("^(um|microns?)$", Lengths.MICROMETRE);
    boolean resolved = keys.containsKey("unit") && fields.has(Tag.X_RESOLUTION);
    return new Scale(
        Lengths.spacing(
            number(
                "x" + EXACT_STEP,
                resolved ? 1 / fields.ratio(Tag.X_RESOLUTION) : plain.spacing().x()),
            number(
                    "y" + EXACT_STEP,
                    resolved ? 1 / fields.ratio(Tag.Y_RESOLUTION) : plain.spacing().y())
                * Lengths.ratio(keys.getProperty("yunit", unit), unit),
            number("spacing", 1) * Lengths.ratio(keys.getProperty("zunit", unit), unit)),
        unit,
        new Spacing(number("xorigin", 0), number("yorigin", 0), number("zorigin", 0)),
        number("finterval", 0),
        keys.getProperty("tunit", keys.containsKey("finterval") ? "sec" : ""),
        keys.getProperty("vunit", "").replace("Gray Value", ""));
  }

  private Display display(Display plain, Shape pages) {
    int channelCount = pages.channels();
    List<String> labels =
        blocks(LABELS).stream().map(label -> label.asCharBuffer().toString()).toList();
    if (plain.channels().size() != 1) {
      return new Display(plain.colours(), plain.channels(), labels);
    }
    Display.Colours colours =
        switch (channelCount > 1 ? keys.getProperty("mode", "") : "") {
          case "composite" -> Display.Colours.COMPOSITE;
          case "color" -> Display.Colours.COLOUR;
          default -> Display.Colours.GREY;
        };
    List<Display.Channel> channels = new ArrayList<>();
    Display.Channel usual = plain.channels().get(0);
    DoubleBuffer ranges =
        blocks(RANGES).isEmpty()
            ? DoubleBuffer.allocate(0)
            : blocks(RANGES).get(0).asDoubleBuffer();
    for (int index = 0; index < channelCount; index++) {
      int[] lut =
          index < blocks(LUTS).size() && blocks(LUTS).get(index).limit() == 3 * Palette.SIZE
              ? lutOf(blocks(LUTS).get(index))
              : colours == Display.Colours.GREY ? usual.lut() : Palette.ofChannel(index);
      boolean own = ranges.remaining() >= 2;
      channels.add(
          new Display.Channel(
              keys.getProperty(CHANNEL_NAME + (index + 1), ""),
              lut,
              own ? ranges.get() : number("min", usual.min()),
              own ? ranges.get() : number("max", usual.max())));
    }
    return new Display(colours, channels, labels).withoutNamesAsLabels(pages);
  }

  private static int[] lutOf(ByteBuffer parts) {
    int[] lut = new int[Palette.SIZE];
    for (int index = 0; index < parts.limit(); index++) {
      lut[index % Palette.SIZE] = (lut[index % Palette.SIZE] << 8) | (parts.get(index) & 0xff);
    }
    return lut;
  }

  private List<ByteBuffer> blocks(int kind) {
    return blocks.getOrDefault(kind, List.of());
  }

  private int count(String key) throws BadFile {
    return Decimals.count(key, keys.getProperty(key, "1"));
  }

  private double number(String key, double otherwise) {
    Double value = Decimals.parse(keys.getProperty(key, ""));
    return value == null || !Double.isFinite(value) ? otherwise : value;
  }

  private static ByteBuffer take(ByteBuffer data, long length) throws BadFile {
    if (length < 0 || length > data.remaining()) {
      throw BadFile.damaged("ImageJ's metadata are shorter than announced");
    }
    ByteBuffer block = data.slice(data.position(), (int) length).order(data.order());
    data.position(data.position() + (int) length);
    return block;
  }
}
