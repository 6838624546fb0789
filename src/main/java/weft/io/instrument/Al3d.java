package weft.io.instrument;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import weft.image.PixelType;
import weft.io.common.BadFile;
import weft.io.common.Decimals;
import weft.io.common.Format;
import weft.io.common.InputFile;
import weft.io.common.Series;
import weft.io.common.TextFile;
import weft.io.surface.Scan;

/** Alicona's AL3D: lines of tags, depths as floats, and planes of bytes. Rows fill 8 bytes. */
public final class Al3d extends Format {
  private static final String MARK = "AliconaImaging\0\r\n";
  private static final int KEY_BYTES = 20;
  private static final int TAG_BYTES = 52;
  private static final int MOST_TAGS = 10_000;

  public Al3d() {
    super("Alicona AL3D", ".al3d", MARK);
  }

  @Override
  public List<Series> series(InputFile file) throws IOException {
    Map<String, String> tags = tags(file, 2);
    tags.putAll(
        tags(file, 2 + Math.min(MOST_TAGS, Decimals.count("TagCount", tags.get("TagCount")))));
    int width = Decimals.count("Cols", tags.get("Cols"));
    int height = Decimals.count("Rows", tags.get("Rows"));
    double stepX = number(tags, "PixelSizeXMeter");
    double stepY = number(tags, "PixelSizeYMeter");
    String info = "Instrument: Alicona " + tags.getOrDefault("CreatingApplication", "");
    List<Series> series = new ArrayList<>();
    if (number(tags, "DepthImageOffset") != 0) {
      double unmeasured =
          Objects.requireNonNullElse(
              Decimals.parse(tags.getOrDefault("InvalidPixelValue", "")), Double.NaN);
      series.add(
          new Scan(file, width, height, (long) number(tags, "DepthImageOffset"), PixelType.FLOAT32)
              .strides(4, padded(4L * width))
              .values(
                  "m",
                  depth ->
                      depth == unmeasured || Math.abs(depth / unmeasured - 1) < 1e-6
                          ? Double.NaN
                          : depth)
              .steps(stepX, stepY)
              .series("Depth", name(), info));
    }
    long texture = (long) number(tags, "TextureImageOffset");
    for (Map.Entry<String, String> tag : tags.entrySet()) {
      // Such a tag lists the planes of a picture.
      if (texture == 0
          || !tag.getKey().endsWith("Ptr")
          || !tag.getValue().matches("\\d{1,3}((;\\d{1,3}){2})?")) {
        continue;
      }
      List<Scan> planes = new ArrayList<>();
      for (String plane : tag.getValue().split(";")) {
        planes.add(
            new Scan(
                    file,
                    width,
                    height,
                    texture + Integer.parseInt(plane) * padded(width) * height,
                    PixelType.UINT8)
                .strides(1, padded(width))
                .steps(stepX, stepY));
      }
      String picture = tag.getKey().replaceFirst("Ptr$", "");
      series.add(
          planes.size() == 3
              ? Scan.picture(planes, picture, name(), info)
              : planes.get(0).series(picture, name(), info));
    }
    return series;
  }

  private static Map<String, String> tags(InputFile file, int count) throws IOException {
    ByteBuffer lines = file.read(MARK.length(), (long) count * TAG_BYTES);
    Map<String, String> tags = new LinkedHashMap<>();
    for (int at = 0; at < lines.limit(); at += TAG_BYTES) {
      tags.put(
          TextFile.field(lines, at, KEY_BYTES),
          TextFile.field(lines, at + KEY_BYTES, TAG_BYTES - KEY_BYTES - 2));
    }
    return tags;
  }

  private static double number(Map<String, String> tags, String name) throws BadFile {
    return Decimals.field(name, tags.get(name), 0);
  }

  private static long padded(long bytes) {
    return (bytes + 7) / 8 * 8;
  }
}
