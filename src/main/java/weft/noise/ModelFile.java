package weft.noise;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Pattern;
import weft.io.common.BadFile;
import weft.io.common.TextFile;
import weft.support.Text;

/** A noise model as JSON. {@code docs/noise.md} describes the fields. */
final class ModelFile {
  private static final String FORMAT = "Weft noise model";
  private static final int VERSION = 1;
  private static final long MOST_BYTES = 16 << 20;
  private static final int MOST_KNOTS = 256;

  /** Correlations and factors are known no better than this. */
  private static final int DIGITS = 6;

  /** No factor of a map, or its inverse, is larger. */
  private static final double LARGEST_FACTOR = 1e12;

  /** Someone who edits sigma alone would change some filters' results and not others'. */
  private static final double MISMATCH = 0.5;

  private static final Pattern NUMBERS = Pattern.compile("\\[\n[-+.,E\\d\\s]*]");
  private static final Gson GSON =
      new GsonBuilder().setPrettyPrinting().disableHtmlEscaping().create();

  private ModelFile() {}

  static String text(NoiseModel model) {
    JsonObject root = new JsonObject();
    root.addProperty("format", FORMAT);
    root.addProperty("version", VERSION);
    root.addProperty("unit", model.unit());
    JsonArray channels = new JsonArray();
    model.channels().forEach(noise -> channels.add(json(noise)));
    root.add("channels", channels);
    // A row of numbers reads best on one line.
    return NUMBERS
            .matcher(GSON.toJson(root))
            .replaceAll(row -> row.group().replaceAll("\\s", "").replace(",", ", "))
        + "\n";
  }

  private static JsonObject json(Noise noise) {
    JsonObject channel = new JsonObject();
    channel.addProperty("sigma", noise.sigma());
    channel.add("brightness", GSON.toJsonTree(noise.curve().means()));
    channel.add("variance", GSON.toJsonTree(noise.curve().variances()));
    channel.add("correlation", rounded(noise.autocorrelation().lags(), lag -> lag));
    if (noise.crosstalk() > 0) {
      channel.addProperty("crosstalk", noise.crosstalk());
    }
    NoiseMap map = noise.map();
    if (!map.isEven()) {
      JsonObject factors = new JsonObject();
      factors.add(
          "size",
          GSON.toJsonTree(new int[] {map.width(), map.height(), map.slices(), map.frames()}));
      factors.add("place", rounded(map.place().logs(), Math::exp));
      factors.add("depth", rounded(map.depth().logs(), Math::exp).get(0));
      factors.add("time", rounded(map.time().logs(), Math::exp).get(0));
      if (map.steepening() > 0) {
        factors.addProperty("steepening", map.steepening());
      }
      channel.add("map", factors);
    }
    return channel;
  }

  private static JsonArray rounded(double[][] rows, DoubleUnaryOperator function) {
    return GSON.toJsonTree(
            mapped(
                rows,
                value -> Double.parseDouble(Text.rounded(function.applyAsDouble(value), DIGITS))))
        .getAsJsonArray();
  }

  static NoiseModel read(Path file) throws IOException {
    if (Files.isDirectory(file) || Files.size(file) > MOST_BYTES) {
      throw foreign();
    }
    JsonObject root;
    byte[] bytes = Files.readAllBytes(file);
    String text = new String(bytes, StandardCharsets.UTF_8);
    try (Reader reader = TextFile.decode(new ByteArrayInputStream(bytes))) {
      root = JsonParser.parseReader(reader).getAsJsonObject();
    } catch (JsonParseException | IllegalStateException e) {
      throw text.contains(FORMAT) ? damaged("it is cut short, or is no valid JSON") : foreign();
    }
    if (!new JsonPrimitive(FORMAT).equals(root.get("format"))) {
      throw foreign();
    }
    double version = field(root, "version", Double.class);
    if (version != VERSION) {
      throw new BadFile(
          "it is a noise model of version "
              + Text.of(version)
              + ", and this Weft reads version "
              + VERSION
              + ". Update Weft, or save the model again.");
    }
    List<NoiseEstimate> channels = new ArrayList<>();
    for (JsonElement channel : field(root, "channels", JsonArray.class)) {
      require(channel.isJsonObject(), "channels", "a list of objects");
      channels.add(NoiseEstimate.given(noise(channel.getAsJsonObject())));
    }
    require(!channels.isEmpty(), "channels", "a list of one or more");
    return new NoiseModel(channels, field(root, "unit", String.class));
  }

  private static Noise noise(JsonObject channel) throws BadFile {
    double sigma = field(channel, "sigma", Double.class);
    require(sigma >= 0 && Double.isFinite(sigma), "sigma", "0 or more");
    double crosstalk = channel.has("crosstalk") ? field(channel, "crosstalk", Double.class) : 0;
    require(crosstalk >= 0 && crosstalk <= 1, "crosstalk", "from 0 to 1");
    return new Noise(
        sigma,
        curve(channel, sigma),
        correlation(channel),
        channel.has("map") ? map(field(channel, "map", JsonObject.class)) : NoiseMap.EVEN,
        crosstalk);
  }

  private static VarianceCurve curve(JsonObject channel, double sigma) throws BadFile {
    double[] means = field(channel, "brightness", double[].class);
    double[] variances = field(channel, "variance", double[].class);
    require(
        means.length > 0 && means.length <= MOST_KNOTS,
        "brightness",
        "1 to " + MOST_KNOTS + " numbers");
    require(variances.length == means.length, "variance", "as long as brightness");
    for (int knot = 0; knot < means.length; knot++) {
      require(
          Double.isFinite(means[knot]) && (knot == 0 || means[knot] > means[knot - 1]),
          "brightness",
          "rising");
      require(
          Double.isFinite(variances[knot])
              && (sigma == 0 ? variances[knot] == 0 : variances[knot] > 0),
          "variance",
          "above 0, or else 0 with sigma");
    }
    require(
        means.length > 1
            || channel.has("map")
            || Math.abs(variances[0] - sigma * sigma) <= MISMATCH * variances[0],
        "variance",
        "the square of sigma, where there is only one");
    return new VarianceCurve(means, variances);
  }

  private static Correlation correlation(JsonObject channel) throws BadFile {
    double[][] lags = table("correlation", field(channel, "correlation", double[][].class), -1, 1);
    int reach = lags[0].length / 2;
    require(
        lags[0].length % 2 == 1 && lags[0][reach] == 1,
        "correlation",
        "1 in the middle of its first row");
    require(
        Math.max(reach, lags.length - 1) <= SpectrumFit.REACH,
        "correlation",
        "over at most " + SpectrumFit.REACH + " pixels");
    for (int dx = 1; dx <= reach; dx++) {
      require(
          lags[0][reach - dx] == lags[0][reach + dx], "correlation", "symmetric in its first row");
    }
    return new Correlation(lags);
  }

  private static NoiseMap map(JsonObject map) throws BadFile {
    int[] size = field(map, "size", int[].class);
    require(
        size.length == 4 && Arrays.stream(size).allMatch(side -> side > 0),
        "size",
        "the width, the height, the slices and the time points");
    double steepening = map.has("steepening") ? field(map, "steepening", Double.class) : 0;
    require(steepening >= 0 && steepening <= 1, "steepening", "from 0 to 1");
    return new NoiseMap(
        mesh("place", field(map, "place", double[][].class)),
        mesh("depth", field(map, "depth", double[].class)),
        mesh("time", field(map, "time", double[].class)),
        steepening,
        size[0],
        size[1],
        size[2],
        size[3]);
  }

  private static Mesh mesh(String name, double[]... factors) throws BadFile {
    Mesh mesh =
        new Mesh(mapped(table(name, factors, 1 / LARGEST_FACTOR, LARGEST_FACTOR), Math::log));
    require(!mesh.isEven() || factors[0][0] == 1, name, "1, where it is one number");
    return mesh;
  }

  private static double[][] table(String name, double[][] rows, double least, double most)
      throws BadFile {
    require(rows.length > 0, name, "rows of numbers");
    for (double[] row : rows) {
      require(
          row != null && row.length > 0 && row.length == rows[0].length,
          name,
          "rows of one length");
      require(
          Arrays.stream(row).allMatch(value -> value >= least && value <= most),
          name,
          "from " + Text.of(least) + " to " + Text.of(most));
    }
    return rows;
  }

  private static double[][] mapped(double[][] rows, DoubleUnaryOperator function) {
    return Arrays.stream(rows)
        .map(row -> Arrays.stream(row).map(function).toArray())
        .toArray(double[][]::new);
  }

  private static <T> T field(JsonObject object, String name, Class<T> type) throws BadFile {
    T value;
    try {
      value = GSON.fromJson(object.get(name), type);
    } catch (JsonParseException | IllegalArgumentException e) {
      throw damaged(name + " holds the wrong kind of value");
    }
    if (value == null) {
      throw damaged(name + " is missing");
    }
    return value;
  }

  private static void require(boolean condition, String name, String rule) throws BadFile {
    if (!condition) {
      throw damaged(name + " must be " + rule);
    }
  }

  private static BadFile damaged(String detail) {
    return new BadFile(
        "the noise model is damaged: " + detail + ". Save it again with Estimate Noise.");
  }

  private static BadFile foreign() {
    return new BadFile("it is no noise model. Make one with the option save of Estimate Noise.");
  }
}
