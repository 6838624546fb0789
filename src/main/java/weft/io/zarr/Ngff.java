package weft.io.zarr;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import weft.image.Acquisition;
import weft.image.Axis;
import weft.image.Display;
import weft.image.Grid;
import weft.image.Image;
import weft.image.Metadata;
import weft.image.Plane;
import weft.image.Scale;
import weft.image.Shape;
import weft.image.Spacing;
import weft.io.common.BadFile;
import weft.io.common.Decimals;
import weft.io.common.Lengths;
import weft.io.common.Palette;
import weft.io.common.Turns;
import weft.io.common.UnitNames;
import weft.support.Text;

/** The OME metadata of an image: axes, scales and channels. What they lack is kept under "weft". */
final class Ngff {
  static final String OWN = "weft";

  private static final String TRANSFORMS = "coordinateTransformations";

  private Ngff() {}

  /** One level of a multiscale with its metadata. {@code axes} lists the array's dimensions. */
  static Image describe(
      Image stored, List<Axis> axes, Json attributes, Json multiscale, Json dataset)
      throws BadFile {
    Json own = attributes.get(OWN);
    double[] steps = {1, 1, 1, 1, 1};
    double[] starts = new double[steps.length];
    String[] units = {"", "", "", "", ""};
    List<Json> transforms = new ArrayList<>(dataset.get(TRANSFORMS).items());
    transforms.addAll(multiscale.get(TRANSFORMS).items());
    for (int dimension = 0; dimension < axes.size(); dimension++) {
      int axis = axes.get(dimension).ordinal();
      units[axis] = UnitNames.symbol(multiscale.get("axes").at(dimension).get("unit").text(""));
      for (Json transform : transforms) {
        double factor = transform.get("scale").at(dimension).number(1);
        steps[axis] *= factor;
        starts[axis] = starts[axis] * factor + transform.get("translation").at(dimension).number(0);
      }
    }
    int z = Axis.Z.ordinal();
    int time = Axis.TIME.ordinal();
    Spacing given = Lengths.spacing(steps[0], steps[1], steps[z]);
    Scale scale =
        new Scale(
            Lengths.spacing(
                steps[0],
                steps[1] * Lengths.ratio(units[1], units[0]),
                steps[z] * Lengths.ratio(units[z], units[0])),
            units[0],
            new Spacing(
                0 - starts[0] / given.x(), 0 - starts[1] / given.y(), 0 - starts[z] / given.z()),
            units[time].isEmpty() && steps[time] == 1 ? 0 : Math.abs(steps[time]),
            units[time],
            own.get("valueUnit").text(""));
    double start = starts[time] + Math.min(0, steps[time]) * (stored.shape().frames() - 1);
    Metadata metadata =
        Metadata.titled("")
            .withScale(scale)
            .withNote(own.get("info").text(""))
            .withDisplay(
                display(attributes.get("ome").or(attributes).get("omero"), own, stored.shape()))
            .withFact(Acquisition.NAME, own.isPresent() ? "" : multiscale.get("name").text(""))
            .withFact(Acquisition.START, start == 0 ? "" : Text.of(start))
            .withFact(Acquisition.NO_DEPTH, units[z].isEmpty() ? "true" : "")
            .withFact(Acquisition.FROM_BYTES, own.get("fromBytes").text("").replace("false", ""));
    Image image = Turns.rising(stored.with(metadata), steps[0], steps[1], steps[z]);
    return steps[time] < 0 ? Turns.mirrored(image, Axis.TIME) : image;
  }

  /** The root's attributes: those of OME, for 0.5 under "ome", and our own. */
  static JsonObject write(Image image, List<Axis> axes, int levels, OmeZarr version, Json job) {
    Scale scale = image.metadata().scale();
    Acquisition acquisition = image.metadata().acquisition();
    List<JsonObject> datasets = new ArrayList<>();
    for (int level = 0; level < levels; level++) {
      datasets.add(dataset(image, axes, level));
    }
    JsonObject multiscale =
        Json.object(
            "name",
            acquisition.facts().getOrDefault(Acquisition.NAME, image.title()),
            "axes",
            axes.stream().map(axis -> axis(axis, image)).toList(),
            "datasets",
            datasets,
            "type",
            "mean",
            "metadata",
            Json.object(
                "description",
                "Each level is the mean of 2 x 2 pixels of the one before, without NaNs."));
    JsonObject ome = Json.object();
    (version == OmeZarr.V0_4 ? multiscale : ome).addProperty("version", version.toString());
    JsonArray multiscales = new JsonArray();
    multiscales.add(multiscale);
    ome.add("multiscales", multiscales);
    ome.add("omero", omero(image));
    JsonObject attributes = version == OmeZarr.V0_4 ? ome : Json.object("ome", ome);
    attributes.add(
        OWN,
        Json.object(
            "info",
            image.info(),
            "valueUnit",
            scale.valueUnit(),
            "rgb",
            image.metadata().isRgb(),
            "fromBytes",
            acquisition.has(Acquisition.FROM_BYTES),
            "labels",
            image.metadata().display().labels(),
            "job",
            job.value()));
    return attributes;
  }

  static String name(Axis axis) {
    return axis.name().substring(0, 1).toLowerCase(Locale.ROOT);
  }

  private static JsonObject axis(Axis axis, Image image) {
    Scale scale = image.metadata().scale();
    JsonObject entry =
        Json.object(
            "name",
            name(axis),
            "type",
            axis == Axis.TIME ? "time" : axis == Axis.CHANNEL ? "channel" : "space");
    String unit =
        axis == Axis.CHANNEL || (axis == Axis.Z && !image.metadata().knowsDepth(image.shape()))
            ? ""
            : axis != Axis.TIME ? scale.unit() : scale.frameInterval() > 0 ? scale.timeUnit() : "";
    if (!unit.isEmpty()) {
      entry.addProperty("unit", UnitNames.name(unit));
    }
    return entry;
  }

  private static JsonObject dataset(Image image, List<Axis> axes, int level) {
    Spacing origin = image.metadata().scale().origin();
    double[] steps = new double[axes.size()];
    double[] starts = new double[axes.size()];
    for (int dimension = 0; dimension < steps.length; dimension++) {
      Axis axis = axes.get(dimension);
      double step = image.spacing(axis) > 0 ? image.spacing(axis) : 1;
      double factor = axis == Axis.X || axis == Axis.Y ? 1 << level : 1;
      steps[dimension] = step * factor;
      // Coordinates are those of pixel centres, and a coarse pixel is centred on its fine ones.
      starts[dimension] =
          step
              * ((factor - 1) / 2
                  - switch (axis) {
                    case X -> origin.x();
                    case Y -> origin.y();
                    case Z -> origin.z();
                    case TIME ->
                        -Double.parseDouble(
                                image
                                    .metadata()
                                    .acquisition()
                                    .facts()
                                    .getOrDefault(Acquisition.START, "0"))
                            / step;
                    case CHANNEL -> 0;
                  });
    }
    return Json.object(
        "path",
        Integer.toString(level),
        TRANSFORMS,
        List.of(
            Json.object("type", "scale", "scale", steps),
            Json.object("type", "translation", "translation", starts)));
  }

  private static Display display(Json omero, Json own, Shape shape) {
    List<String> labels = own.get("labels").items().stream().map(label -> label.text("")).toList();
    if (own.get("rgb").text("").equals("true") && shape.channels() == 3) {
      return new Display(Display.Colours.RGB, List.of(), labels);
    }
    List<Display.Channel> channels = new ArrayList<>();
    for (Json channel : omero.get("channels").items()) {
      String colour = channel.get("color").text("").replace("#", "");
      channels.add(
          new Display.Channel(
              channel.get("label").text(""),
              Palette.ramp(
                  colour.matches("\\p{XDigit}{6}") && !colour.equals("000000")
                      ? Integer.parseInt(colour, 16)
                      : 0xffffff),
              limit(channel, "start"),
              limit(channel, "end")));
    }
    boolean known = channels.size() == shape.channels();
    boolean coloured =
        known
            && channels.size() > 1
            && !omero.get("rdefs").get("model").text("").equals("greyscale");
    return new Display(
        coloured ? Display.Colours.COMPOSITE : Display.Colours.GREY,
        known ? channels : List.of(),
        labels);
  }

  private static double limit(Json channel, String end) {
    return Objects.requireNonNullElse(
        Decimals.parse(channel.get("window").get(end).text("")), Double.NaN);
  }

  private static JsonObject omero(Image image) {
    Display display = image.metadata().display();
    List<JsonObject> channels = new ArrayList<>();
    for (int index = 0; index < image.shape().channels(); index++) {
      Display.Channel channel =
          index < display.channels().size()
              ? display.channels().get(index)
              : new Display.Channel(
                  "",
                  image.shape().channels() > 1 ? Palette.ofChannel(index) : Palette.grey(),
                  Double.NaN,
                  Double.NaN);
      double[] window =
          channel.max() > channel.min() && Double.isFinite(channel.max() - channel.min())
              ? new double[] {channel.min(), channel.max()}
              : rangeAtCentre(image, index);
      int colour = channel.lut()[Palette.SIZE - 1];
      channels.add(
          Json.object(
              "label",
              channel.name(),
              "active",
              true,
              "color",
              HexFormat.of()
                  .withUpperCase()
                  .toHexDigits(colour == 0 ? 0xffffff : colour)
                  .substring(2),
              "window",
              Json.object(
                  "min",
                  Math.min(0, window[0]),
                  "max",
                  window[1],
                  "start",
                  window[0],
                  "end",
                  window[1])));
    }
    return Json.object(
        "channels",
        channels,
        "rdefs",
        Json.object(
            "defaultT",
            0,
            "defaultZ",
            image.shape().slices() / 2,
            "model",
            display.colours() == Display.Colours.GREY && image.shape().channels() == 1
                ? "greyscale"
                : "color"));
  }

  /** Viewers need a display range. Where none is known, it is that of the image's middle. */
  private static double[] rangeAtCentre(Image image, int channel) {
    Shape shape = image.shape();
    int width = Math.min(1024, shape.width());
    int height = Math.min(1024, shape.height());
    DoubleSummaryStatistics values =
        Arrays.stream(
                image.read(
                    new Plane(channel, shape.slices() / 2, 0),
                    (shape.width() - width) / 2,
                    (shape.height() - height) / 2,
                    width,
                    height))
            .flatMapToDouble(Arrays::stream)
            .filter(Grid::isMeasured)
            .summaryStatistics();
    return values.getCount() == 0
        ? new double[] {0, 1}
        : new double[] {values.getMin(), values.getMax()};
  }
}
