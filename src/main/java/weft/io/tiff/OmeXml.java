package weft.io.tiff;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import weft.image.Display;
import weft.image.Metadata;
import weft.image.PixelType;
import weft.image.Plane;
import weft.image.Scale;
import weft.image.Shape;
import weft.image.Spacing;
import weft.io.common.BadFile;
import weft.io.common.Decimals;
import weft.io.common.Lengths;
import weft.io.common.Palette;
import weft.io.common.UnitNames;
import weft.io.common.Xml;

/** The OME-XML in a TIFF's description. Of several images, the first is read. */
final class OmeXml {
  private static final List<String> TYPES =
      List.of("uint8", "int8", "uint16", "int16", "uint32", "int32", "float", "double");
  private static final String VALUE_UNIT = "Value unit: ";

  private final List<Map<String, String>> channels = new ArrayList<>();
  private final List<Map<String, String>> runs = new ArrayList<>();
  private final Set<String> files = new HashSet<>();
  private Map<String, String> pixels = Map.of();
  private String description = "";
  private int images;

  private OmeXml() {}

  /** {@code stack} has a slice for each page, and a page has {@code samples} channels. */
  static Contents read(String xml, Shape stack, int samples, Metadata plain) throws IOException {
    OmeXml ome = new OmeXml();
    Xml.read(new StringReader(xml), "its OME-XML", ome::visit);
    if (ome.pixels.isEmpty()) {
      return new Contents(stack, Plane::slice, plain);
    }
    Shape shape =
        new Shape(
            stack.width(),
            stack.height(),
            Math.max(1, ome.size("SizeC") / samples),
            ome.size("SizeZ"),
            ome.size("SizeT"));
    if (ome.files.size() > 1) {
      throw new BadFile(
          "its planes are spread over "
              + ome.files.size()
              + " files. Join them first, for example with Bio-Formats' bfconvert.");
    }
    if (shape.valueCount() > stack.valueCount()) {
      throw BadFile.cutShort(
          "its OME-XML announces " + shape + ", but it holds " + stack.slices() + " pages");
    }
    String order = ome.pixels.getOrDefault("DimensionOrder", "XYCZT");
    if (!order.matches("XY(CZT|CTZ|ZCT|ZTC|TCZ|TZC)")) {
      throw BadFile.damaged("its DimensionOrder is " + Decimals.quoted(order));
    }
    int[] pages = ome.pages(order, shape, stack.slices());
    return new Contents(
        shape, plane -> pages[Contents.indexIn(order, shape, plane)], ome.metadata(plain, shape));
  }

  /** The description of pages in ImageJ's order. */
  static String write(Shape pages, int samples, PixelType type, Metadata metadata) {
    Scale scale = metadata.scale();
    StringBuilder xml =
        new StringBuilder(
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?><OME xmlns=\"http://www.openmicroscopy.org/Schemas/OME/2016-06\"><Image ID=\"Image:0\"><Description>");
    xml.append(
            Xml.escape(
                scale.valueUnit().isEmpty()
                    ? metadata.info()
                    : VALUE_UNIT + scale.valueUnit() + "\n" + metadata.info()))
        .append("</Description><Pixels ID=\"Pixels:0\" DimensionOrder=\"XYCZT\"");
    attribute(xml, "Type", TYPES.get(type.ordinal()));
    int[] sizes = {
      pages.width(), pages.height(), pages.channels() * samples, pages.slices(), pages.frames()
    };
    for (int axis = 0; axis < sizes.length; axis++) {
      attribute(xml, "Size" + "XYCZT".charAt(axis), sizes[axis]);
    }
    double[] steps = {scale.spacing().x(), scale.spacing().y(), scale.spacing().z()};
    for (int axis = 0;
        axis < steps.length && (!scale.unit().isEmpty() || !scale.spacing().equals(Spacing.UNIT));
        axis++) {
      attribute(
          xml,
          "PhysicalSize" + "XYZ".charAt(axis),
          steps[axis] * Lengths.ratio(scale.unit(), Lengths.MICROMETRE));
      attribute(
          xml,
          "PhysicalSize" + "XYZ".charAt(axis) + "Unit",
          Scale.metres(scale.unit()).isPresent() ? Lengths.MICROMETRE : "pixel");
    }
    if (scale.frameInterval() > 0) {
      attribute(xml, "TimeIncrement", scale.frameInterval());
      attribute(
          xml,
          "TimeIncrementUnit",
          UnitNames.symbol(scale.timeUnit().isEmpty() ? "s" : scale.timeUnit()));
    }
    xml.append('>');
    List<Display.Channel> looks = metadata.display().channels();
    for (int channel = 0; channel < pages.channels(); channel++) {
      attribute(xml.append("<Channel"), "ID", "Channel:0:" + channel);
      attribute(xml, "SamplesPerPixel", samples);
      if (channel < looks.size()) {
        attribute(xml, "Name", looks.get(channel).name());
        attribute(xml, "Color", (looks.get(channel).lut()[Palette.SIZE - 1] << 8) | 0xff);
      }
      xml.append("/>");
    }
    return xml.append("<TiffData/></Pixels></Image></OME>").toString();
  }

  private static void attribute(StringBuilder xml, String name, Object value) {
    xml.append(' ').append(name).append("=\"").append(Xml.escape(value.toString())).append('"');
  }

  private void visit(Xml.Element element) {
    if (element.name().equals("Image")) {
      images++;
    }
    switch (images == 0 ? element.parent() + "/" + element.name() : "") {
      case "Pixels/Channel" -> channels.add(element.attributes());
      case "Pixels/TiffData" -> runs.add(element.attributes());
      case "TiffData/UUID" -> files.add(element.attributes().getOrDefault("FileName", ""));
      case "Image/Pixels" -> pixels = element.attributes();
      case "Image/Description" -> description = element.text();
      default -> {}
    }
  }

  /** The page of each plane. TiffData elements assign runs of pages to runs of planes. */
  private int[] pages(String order, Shape shape, int pageCount) throws BadFile {
    int[] pages = IntStream.range(0, shape.planeCount()).toArray();
    for (Map<String, String> run : runs) {
      int plane =
          Contents.indexIn(
              order,
              shape,
              new Plane(whole(run, "FirstC", 0), whole(run, "FirstZ", 0), whole(run, "FirstT", 0)));
      int page = whole(run, "IFD", 0);
      int count = whole(run, "PlaneCount", run.containsKey("IFD") ? 1 : pages.length);
      if (plane < 0 || page < 0 || page >= pageCount) {
        throw BadFile.damaged("its OME-XML names a page that it does not hold");
      }
      for (int step = 0;
          step < Math.min(count, Math.min(pages.length - plane, pageCount - page));
          step++) {
        pages[plane + step] = page + step;
      }
    }
    return pages;
  }

  private Metadata metadata(Metadata plain, Shape shape) throws BadFile {
    String unit = pixels.getOrDefault("PhysicalSizeXUnit", Lengths.MICROMETRE);
    double[] steps = new double[3];
    for (int axis = 0; axis < steps.length; axis++) {
      String name = "PhysicalSize" + "XYZ".charAt(axis);
      steps[axis] =
          Decimals.field(name, pixels.get(name), 0)
              * Lengths.ratio(pixels.getOrDefault(name + "Unit", Lengths.MICROMETRE), unit);
    }
    String[] lines =
        description.startsWith(VALUE_UNIT)
            ? (description.substring(VALUE_UNIT.length()) + "\n").split("\n", 2)
            : new String[] {"", description};
    Scale scale =
        new Scale(
            steps[0] == 0
                ? plain.scale().spacing()
                : Lengths.spacing(steps[0], steps[1] == 0 ? steps[0] : steps[1], steps[2]),
            steps[0] == 0 ? plain.scale().unit() : unit.replace("pixel", ""),
            Scale.NONE.origin(),
            Decimals.field("TimeIncrement", pixels.get("TimeIncrement"), 0),
            pixels.getOrDefault("TimeIncrementUnit", "s"),
            lines[0]);
    Metadata metadata = plain.withScale(scale).withNote(lines[1].strip());
    if (images > 1) {
      metadata = metadata.withNote("The first of " + images + " images in the file.");
    }
    if (channels.size() != shape.channels() || plain.display().channels().size() != 1) {
      return metadata;
    }
    List<Display.Channel> looks = new ArrayList<>();
    Display.Channel usual = plain.display().channels().get(0);
    for (Map<String, String> channel : channels) {
      int colour = (int) (long) Decimals.field("Color", channel.get("Color"), 0) >>> 8;
      int[] lut =
          channels.size() == 1 && !Arrays.equals(usual.lut(), Palette.grey())
              ? usual.lut()
              : colour != 0
                  ? Palette.ramp(colour)
                  : channels.size() > 1 ? Palette.ofChannel(looks.size()) : usual.lut();
      looks.add(
          new Display.Channel(channel.getOrDefault("Name", ""), lut, usual.min(), usual.max()));
    }
    return metadata.withDisplay(
        new Display(
            looks.size() > 1 ? Display.Colours.COMPOSITE : Display.Colours.GREY, looks, List.of()));
  }

  private int size(String name) throws BadFile {
    return Decimals.count(name, pixels.get(name));
  }

  private static int whole(Map<String, String> attributes, String name, int otherwise)
      throws BadFile {
    return (int) Decimals.field(name, attributes.get(name), otherwise);
  }
}
