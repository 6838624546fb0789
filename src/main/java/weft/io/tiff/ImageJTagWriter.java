package weft.io.tiff;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import weft.image.Acquisition;
import weft.image.Display;
import weft.image.Metadata;
import weft.image.PixelType;
import weft.image.Scale;
import weft.image.Shape;
import weft.image.Spacing;
import weft.io.common.Lengths;
import weft.io.common.Palette;
import weft.io.common.Samples;

/** Writes what {@link ImageJTags} reads. */
final class ImageJTagWriter {
  private final StringBuilder text = new StringBuilder("ImageJ=1.54p\n");

  private ImageJTagWriter() {}

  /** Adds the description and the binary blocks to the first page's fields. */
  static void addTo(Fields fields, Shape pages, PixelType type, Metadata metadata, boolean rgb) {
    int offset = type == PixelType.INT16 ? ImageJTags.SIGNED_OFFSET : 0;
    List<Display.Channel> channels = rgb ? List.of() : metadata.display().channels();
    ImageJTagWriter description = new ImageJTagWriter();
    description.addAxes(pages, metadata.display().colours());
    description.addScale(metadata.scale());
    if (!channels.isEmpty() && channels.get(0).max() > channels.get(0).min()) {
      description.add("min", channels.get(0).min() + offset);
      description.add("max", channels.get(0).max() + offset);
    }
    for (int index = 0; index < channels.size(); index++) {
      description.addUnless("", ImageJTags.CHANNEL_NAME + (index + 1), channels.get(index).name());
    }
    if (!type.isInteger()) {
      description.addUnless(
          "", ImageJTags.FROM_BYTES, metadata.acquisition().fact(Acquisition.FROM_BYTES));
    }
    if (pages.slices() > 1 && !metadata.scale().unit().isEmpty() && !metadata.knowsDepth(pages)) {
      description.add(ImageJTags.NO_DEPTH, true);
    }
    fields.text(Tag.DESCRIPTION, description.text.toString());

    Map<Integer, List<byte[]>> blocks = new LinkedHashMap<>();
    if (!metadata.info().isEmpty()) {
      blocks.put(ImageJTags.INFO, List.of(characters(metadata.info())));
    }
    List<String> labels = metadata.display().labelsOrNames(pages);
    if (labels.size() == pages.planeCount()) {
      blocks.put(ImageJTags.LABELS, labels.stream().map(ImageJTagWriter::characters).toList());
    }
    if (pages.channels() > 1 && channels.size() == pages.channels()) {
      if (channels.stream().allMatch(channel -> channel.max() >= channel.min())) {
        double[] ranges =
            channels.stream()
                .flatMapToDouble(
                    channel -> DoubleStream.of(channel.min() + offset, channel.max() + offset))
                .toArray();
        blocks.put(ImageJTags.RANGES, List.of(Samples.encode(ranges, PixelType.FLOAT64)));
      }
      blocks.put(
          ImageJTags.LUTS,
          channels.stream().map(channel -> Palette.planar(channel.lut())).toList());
    }
    if (!blocks.isEmpty()) {
      addBlocks(fields, blocks);
    }
  }

  /** TIFF holds a spacing as a fraction of 32-bit numbers, so 1e-10 m must become 0.1 nm. */
  static Scale inHandyUnit(Scale scale) {
    if ((fits(scale.spacing().x()) && fits(scale.spacing().y()))
        || Scale.metres(scale.unit()).isEmpty()) {
      return scale;
    }
    double metres = scale.spacing().x() * Lengths.ratio(scale.unit(), "m");
    String unit = metres < 1e-7 ? "nm" : metres < 1e-3 ? Lengths.MICROMETRE : "m";
    double factor = Lengths.ratio(scale.unit(), unit);
    // A z of 1 is what stands in for none.
    return scale.withSpacing(
        new Spacing(
            factor * scale.spacing().x(),
            factor * scale.spacing().y(),
            scale.spacing().z() == 1 ? 1 : factor * scale.spacing().z()),
        unit);
  }

  private static boolean fits(double step) {
    return step > 1e-9 && step < 1e9;
  }

  private static void addBlocks(Fields fields, Map<Integer, List<byte[]>> blocks) {
    ByteBuffer header =
        ByteBuffer.allocate(4 + 8 * blocks.size())
            .order(ByteOrder.LITTLE_ENDIAN)
            .putInt(ImageJTags.MAGIC);
    List<byte[]> parts = new ArrayList<>(List.of(header.array()));
    blocks.forEach(
        (kind, entries) -> {
          header.putInt(kind).putInt(entries.size());
          parts.addAll(entries);
        });
    ByteArrayOutputStream data = new ByteArrayOutputStream();
    parts.forEach(data::writeBytes);
    fields.longs(Tag.IMAGEJ_COUNTS, parts.stream().mapToLong(part -> part.length).toArray());
    fields.bytes(Tag.IMAGEJ_DATA, data.toByteArray());
  }

  private void addAxes(Shape pages, Display.Colours colours) {
    addUnless(1, "images", pages.planeCount());
    addUnless(1, "channels", pages.channels());
    addUnless(1, "slices", pages.slices());
    addUnless(1, "frames", pages.frames());
    if (pages.planeCount() > Math.max(pages.channels(), Math.max(pages.slices(), pages.frames()))) {
      add("hyperstack", true);
    }
    if (pages.channels() > 1) {
      add(
          "mode",
          switch (colours) {
            case GREY -> "grayscale";
            case COLOUR -> "color";
            case COMPOSITE, RGB -> "composite";
          });
    }
  }

  private void addScale(Scale scale) {
    if (!scale.unit().isEmpty() || !scale.spacing().equals(Spacing.UNIT)) {
      add(
          "unit",
          scale.unit().isEmpty() ? "pixel" : scale.unit().replace(Lengths.MICROMETRE, "um"));
    }
    if (!fits(scale.spacing().x()) || !fits(scale.spacing().y())) {
      add("x" + ImageJTags.EXACT_STEP, scale.spacing().x());
      add("y" + ImageJTags.EXACT_STEP, scale.spacing().y());
    }
    addUnless(1.0, "spacing", scale.spacing().z());
    addUnless(0.0, "finterval", scale.frameInterval());
    addUnless("", "tunit", scale.timeUnit());
    addUnless("", "vunit", scale.valueUnit());
    addUnless(0.0, "xorigin", scale.origin().x());
    addUnless(0.0, "yorigin", scale.origin().y());
    addUnless(0.0, "zorigin", scale.origin().z());
  }

  private void addUnless(Object usual, String key, Object value) {
    if (!value.equals(usual)) {
      add(key, value);
    }
  }

  /** Escapes as Properties does, which is how ImageJ reads the description. */
  private void add(String key, Object value) {
    text.append(key).append('=');
    for (char letter : value.toString().toCharArray()) {
      text.append(
          letter < ' ' || letter > '~' || letter == '\\'
              ? "\\u" + HexFormat.of().withUpperCase().toHexDigits(letter)
              : String.valueOf(letter));
    }
    text.append('\n');
  }

  private static byte[] characters(String string) {
    return string.getBytes(StandardCharsets.UTF_16LE);
  }
}
