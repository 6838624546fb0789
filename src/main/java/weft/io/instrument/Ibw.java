package weft.io.instrument;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import weft.image.PixelType;
import weft.image.Scale;
import weft.io.common.BadFile;
import weft.io.common.Format;
import weft.io.common.InputFile;
import weft.io.common.Series;
import weft.io.common.TextFile;
import weft.io.surface.Scan;

/**
 * Igor's binary wave, version 5, as Asylum Research writes it: two headers, a layer for each
 * channel, a note, and the layers' names.
 */
public final class Ibw extends Format {
  private static final int WAVE_BYTES = 4;
  private static final int FORMULA_BYTES = 8;
  private static final int NOTE_BYTES = 12;
  private static final int LABEL_BYTES = 36;
  private static final int WAVE = 64;
  private static final int TYPE = WAVE + 16;
  private static final int SIZES = WAVE + 68;
  private static final int STEPS = WAVE + 84;
  private static final int VALUE_UNIT = WAVE + 148;
  private static final int AXIS_UNITS = WAVE + 152;
  private static final int DATA = WAVE + 320;
  private static final int LABEL = 32;
  private static final int MOST_LAYERS = 4096;
  private static final Map<Integer, PixelType> TYPES =
      Map.of(
          2,
          PixelType.FLOAT32,
          4,
          PixelType.FLOAT64,
          8,
          PixelType.INT8,
          16,
          PixelType.INT16,
          32,
          PixelType.INT32,
          72,
          PixelType.UINT8,
          80,
          PixelType.UINT16,
          96,
          PixelType.UINT32);

  /** A wave has one unit, so a channel's follows from how its name starts. Others are in volts. */
  private static final Map<String, String> UNITS =
      Map.of(
          "Height|ZSensor|Deflection|Amplitude",
          "m",
          "Phase",
          "deg",
          "Current",
          "A",
          "Frequency",
          "Hz",
          "Capacitance",
          "F",
          "Count|QFactor",
          "");

  public Ibw() {
    super("Asylum IBW", ".ibw");
  }

  /** It has no mark but its version. */
  @Override
  public boolean recognises(InputFile file) {
    return names(file.path()) && file.startsWith("\5\0", "\0\5");
  }

  @Override
  public List<Series> series(InputFile file) throws IOException {
    ByteBuffer header =
        file.read(0, DATA)
            .order(file.startsWith("\5") ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
    if (IntStream.range(0, DATA / 2).map(word -> header.getShort(2 * word)).sum() % 0x10000 != 0) {
      throw BadFile.damaged("the checksum of its header fails");
    }
    PixelType type = TYPES.get((int) header.getShort(TYPE));
    int width = header.getInt(SIZES);
    int height = header.getInt(SIZES + 4);
    int layers = Math.max(1, header.getInt(SIZES + 8));
    // A force curve is a wave of columns, whose rows are in seconds.
    if (type == null
        || height == 0
        || header.getInt(SIZES + 12) > 1
        || layers > MOST_LAYERS
        || TextFile.field(header, AXIS_UNITS, 4).equals("s")) {
      throw new BadFile(
          "its wave is a curve, a volume, text or complex numbers, and not a map. Export an image.");
    }
    long at = (long) WAVE + header.getInt(WAVE_BYTES) + header.getInt(FORMULA_BYTES);
    Map<String, String> note = note(file.bytes(at, header.getInt(NOTE_BYTES)));
    // The note, five long units and the labels of the rows and columns come before those of the
    // layers.
    for (int field = NOTE_BYTES; field < LABEL_BYTES + 8; field += 4) {
      at += header.getInt(field);
    }
    ByteBuffer labels = file.read(at, header.getInt(LABEL_BYTES + 8));
    String info =
        "Instrument: Asylum Research "
            + note.getOrDefault("MicroscopeModel", "")
            + (note.containsKey("Date") ? "\nDate: " + note.get("Date") : "");
    List<Series> series = new ArrayList<>();
    for (int layer = 0; layer < layers; layer++) {
      String name =
          labels.limit() >= (layer + 2) * LABEL
              ? TextFile.field(labels, (layer + 1) * LABEL, LABEL)
              : "";
      Series channel =
          new Scan(file, width, height, DATA + (long) layer * width * height * type.bytes(), type)
              .order(header.order())
              .values(
                  name.isEmpty() ? TextFile.field(header, VALUE_UNIT, 4) : unit(name, note),
                  value -> value)
              .bottomUp()
              .steps(step(header, 0), step(header, 1))
              .series(name, name(), note.isEmpty() ? "" : info);
      series.add(new Series(name, name(), name.matches("(Height|ZSensor).*"), channel.opener()));
    }
    return series;
  }

  private static double step(ByteBuffer header, int axis) {
    return header.getDouble(STEPS + 8 * axis)
        * Scale.metres(TextFile.field(header, AXIS_UNITS + 4 * axis, 4)).orElse(0);
  }

  private static String unit(String name, Map<String, String> note) {
    String quantity = name.replaceFirst("(Trace|Retrace)?(Mod\\d*)?$", "");
    return note.getOrDefault(
        quantity + "Unit",
        UNITS.entrySet().stream()
            .filter(unit -> quantity.matches("(Nap|DAC)?(" + unit.getKey() + ").*"))
            .map(Map.Entry::getValue)
            .findAny()
            .orElse("V"));
  }

  private static Map<String, String> note(byte[] text) {
    Map<String, String> note = new HashMap<>();
    TextFile.decode(text, 0, text.length)
        .lines()
        .map(line -> line.split(":", 2))
        .filter(pair -> pair.length == 2)
        .forEach(pair -> note.putIfAbsent(pair[0].strip(), pair[1].strip()));
    return note;
  }
}
