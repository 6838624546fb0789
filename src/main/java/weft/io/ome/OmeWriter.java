package weft.io.ome;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import weft.image.Acquisition;
import weft.image.Axis;
import weft.image.Display;
import weft.image.Metadata;
import weft.image.PixelType;
import weft.image.Plane;
import weft.image.Scale;
import weft.image.Shape;
import weft.image.Spacing;
import weft.io.common.Lengths;
import weft.io.common.Palette;
import weft.io.common.UnitNames;
import weft.io.common.Xml;
import weft.support.Text;

/** Writes the OME-XML of one image. What is not known is left out. */
public final class OmeWriter {
  private static final List<String> TYPES =
      List.of("uint8", "int8", "uint16", "int16", "uint32", "int32", "float", "double");
  private static final Pattern CHANNEL_FACTS =
      Pattern.compile(
          "(PinholeSize|ExcitationWavelength|EmissionWavelength)(Unit)?|IlluminationType|AcquisitionMode|ContrastMethod|Fluor|NDFilter|PockelCellSetting");
  private static final Pattern PLANE_FACTS =
      Pattern.compile("(DeltaT|ExposureTime|Position[XYZ])(Unit)?");

  private final StringBuilder xml = new StringBuilder();
  private final Shape shape;
  private final int samples;
  private final Metadata metadata;
  private final Acquisition acquisition;

  private OmeWriter(Shape shape, int samples, Metadata metadata) {
    this.shape = shape;
    this.samples = samples;
    this.metadata = metadata;
    acquisition = metadata.acquisition().fitted(shape);
  }

  /** For a TIFF whose pages are in ImageJ's order, each with {@code samples} of the channels. */
  public static String forTiff(Shape shape, int samples, PixelType type, Metadata metadata) {
    return new OmeWriter(shape, samples, metadata).write(type, "XYCZT", "<TiffData/>");
  }

  /** For the file that lies beside the arrays of an OME-Zarr. */
  public static String forStore(Shape shape, PixelType type, Metadata metadata) {
    return new OmeWriter(shape, 1, metadata).write(type, "XYZCT", "<MetadataOnly/>");
  }

  private String write(PixelType type, String order, String data) {
    xml.append(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?><OME xmlns=\"http://www.openmicroscopy.org/Schemas/OME/2016-06\"><Image ID=\"Image:0\"");
    attribute("Name", acquisition.fact(Acquisition.NAME));
    xml.append('>');
    element(
        "AcquisitionDate",
        acquisition
            .fact(Acquisition.DATE)
            .replaceFirst("(?s)^(?!\\d{4}-\\d\\d-\\d\\dT\\d\\d:\\d\\d:\\d\\d).*", ""));
    String valueUnit = metadata.scale().valueUnit();
    element(
        "Description",
        (valueUnit.isEmpty() ? "" : OmeImage.VALUE_UNIT + valueUnit + "\n") + metadata.info());
    if (acquisition.has(OmeImage.STAGE + "Name")) {
      xml.append("<StageLabel Name=\"")
          .append(Xml.escape(acquisition.fact(OmeImage.STAGE + "Name")))
          .append('"');
      for (String name : List.of("X", "XUnit", "Y", "YUnit", "Z", "ZUnit")) {
        attribute(name, acquisition.fact(OmeImage.STAGE + name));
      }
      xml.append("/>");
    }
    xml.append("<Pixels ID=\"Pixels:0\"");
    attribute("DimensionOrder", order);
    attribute("Type", TYPES.get(type.ordinal()));
    for (Axis axis : Axis.values()) {
      attribute("Size" + axis.name().charAt(0), shape.size(axis));
    }
    addScale(metadata.scale());
    xml.append('>');
    for (int channel = 0; channel < shape.channels(); channel += samples) {
      addChannel(channel);
    }
    xml.append(data);
    for (int index = 0;
        index < shape.planeCount() && !acquisition.planes().isEmpty();
        index += samples) {
      addPlane(shape.plane(index));
    }
    return xml.append("</Pixels></Image></OME>").toString();
  }

  private void addScale(Scale scale) {
    double[] steps = {scale.spacing().x(), scale.spacing().y(), scale.spacing().z()};
    int known =
        scale.unit().isEmpty() && scale.spacing().equals(Spacing.UNIT)
            ? 0
            : metadata.knowsDepth(shape) ? 3 : 2;
    for (int axis = 0; axis < known; axis++) {
      String name = "PhysicalSize" + "XYZ".charAt(axis);
      attribute(
          name,
          Double.valueOf(
              Text.rounded(steps[axis] * Lengths.ratio(scale.unit(), Lengths.MICROMETRE), 15)));
      attribute(
          name + "Unit", Scale.metres(scale.unit()).isPresent() ? Lengths.MICROMETRE : "pixel");
    }
    if (scale.frameInterval() > 0) {
      attribute("TimeIncrement", scale.frameInterval());
      attribute("TimeIncrementUnit", UnitNames.symbol(scale.timeUnit()));
    }
  }

  private void addChannel(int channel) {
    Map<String, String> facts =
        acquisition.channels().isEmpty() ? Map.of() : acquisition.channels().get(channel);
    List<Display.Channel> looks = metadata.display().channels();
    xml.append("<Channel");
    attribute("ID", "Channel:0:" + channel / samples);
    attribute("SamplesPerPixel", samples);
    String name = channel < looks.size() ? looks.get(channel).name() : "";
    attribute("Name", name.isEmpty() ? facts.getOrDefault("Name", "") : name);
    // A colour that only our reader chose is no fact about the channel.
    if (channel < looks.size()
        && (facts.isEmpty()
            || facts.containsKey("Color")
            || !Arrays.equals(
                looks.get(channel).lut(), Palette.usual(channel, shape.channels())))) {
      attribute("Color", (looks.get(channel).lut()[Palette.SIZE - 1] << 8) | 0xff);
    }
    finish(facts, CHANNEL_FACTS);
  }

  private void addPlane(Plane plane) {
    Map<String, String> facts = acquisition.planes().get(plane);
    if (facts != null) {
      xml.append("<Plane");
      attribute("TheC", plane.channel() / samples);
      attribute("TheZ", plane.slice());
      attribute("TheT", plane.frame());
      finish(facts, PLANE_FACTS);
    }
  }

  private void finish(Map<String, String> facts, Pattern kept) {
    new TreeMap<>(facts)
        .forEach((name, value) -> attribute(name, kept.matcher(name).matches() ? value : ""));
    xml.append("/>");
  }

  private void element(String name, String text) {
    if (!text.isEmpty()) {
      xml.append('<')
          .append(name)
          .append('>')
          .append(Xml.escape(text))
          .append("</")
          .append(name)
          .append('>');
    }
  }

  private void attribute(String name, Object value) {
    if (!value.toString().isEmpty()) {
      xml.append(' ').append(name).append("=\"").append(Xml.escape(value.toString())).append('"');
    }
  }
}
