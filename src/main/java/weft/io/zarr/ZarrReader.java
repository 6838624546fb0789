package weft.io.zarr;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import weft.image.Acquisition;
import weft.image.Axis;
import weft.image.Image;
import weft.image.Metadata;
import weft.io.common.BadFile;
import weft.io.common.InputFile;
import weft.io.ome.OmeImage;

/**
 * Opens the full resolution of an OME-Zarr image, or a bare Zarr array. Chunks are read on demand.
 */
final class ZarrReader {
  private static final List<Axis> USUAL = List.of(Axis.TIME, Axis.CHANNEL, Axis.Z, Axis.Y, Axis.X);

  private ZarrReader() {}

  /** One of a group's multiscales. {@code xml} adds what OME-Zarr has no fields for. */
  static Image openImage(Path group, int multiscale, @Nullable OmeImage xml, InputFile file)
      throws IOException {
    if (Stores.isStore(group.resolve("labels"))) {
      file.warn(
          "its label images were left out. Name their folders, under 'labels', to read them.");
    }
    Image image = open(group, multiscale, 0, file);
    if (xml == null) {
      return image;
    }
    xml.warnings().forEach(file::warn);
    Metadata metadata = image.metadata();
    Acquisition acquisition = xml.acquisition(image.shape());
    for (Map.Entry<String, String> fact : metadata.acquisition().facts().entrySet()) {
      acquisition =
          acquisition.has(fact.getKey())
              ? acquisition
              : acquisition.with(fact.getKey(), fact.getValue());
    }
    return image.with(
        metadata
            .withAcquisition(acquisition)
            .withDisplay(
                metadata.display().channels().isEmpty()
                    ? xml.display(metadata.display(), image.shape())
                    : metadata.display()));
  }

  /** An array: as a level of the image that it lies in, if there is one. */
  static Image openArray(Path folder, InputFile file) throws IOException {
    Path whole = folder.toAbsolutePath().normalize();
    for (Path group = whole.getParent();
        group != null && Stores.isStore(group);
        group = group.getParent()) {
      List<Json> multiscales = ome(group).get("multiscales").items();
      String name = group.relativize(whole).toString().replace('\\', '/');
      for (int multiscale = 0; multiscale < multiscales.size(); multiscale++) {
        int level =
            multiscales.get(multiscale).get("datasets").items().stream()
                .map(dataset -> dataset.get("path").text(""))
                .toList()
                .indexOf(name);
        if (level >= 0) {
          return open(group, multiscale, level, file);
        }
      }
    }
    return open(folder, -1, 0, file);
  }

  private static Image open(Path group, int index, int level, InputFile file) throws IOException {
    Json attributes = attributes(group);
    Json multiscale = attributes.get("ome").or(attributes).get("multiscales").at(index);
    Json dataset = multiscale.get("datasets").at(level);
    Path folder =
        multiscale.isPresent() ? Stores.inside(group, dataset.get("path").text("")) : group;
    Json array = array(folder);
    if (!array.isPresent()) {
      throw BadFile.damaged("the array " + group.relativize(folder) + " has no metadata");
    }
    Json names =
        multiscale
            .get("axes")
            .or(array.get("dimension_names"))
            .or(attributes.get("_ARRAY_DIMENSIONS"));
    int dimensions = array.get("shape").items().size();
    List<Axis> axes = axes(names, dimensions);
    if (axes.isEmpty()) {
      axes = USUAL.subList(USUAL.size() - dimensions, USUAL.size());
      // Before version 0.3, OME-Zarr always had these five.
      if (dimensions > 3 && (names.isPresent() || !multiscale.isPresent())) {
        file.warn(
            "it does not say what its axes are, and they were taken as "
                + axes.stream().map(Ngff::name).toList()
                + ". If that is wrong, use the option pages.");
      }
    }
    ZarrArray pixels = new ZarrArray(folder, array, axes);
    Image stored =
        Image.of(
            pixels.shape(),
            Arrays.stream(Axis.values()).filter(axes::contains).toList(),
            pixels.pixelType(),
            pixels.pixels(),
            Metadata.titled(""));
    return Ngff.describe(stored, axes, attributes, multiscale, dataset);
  }

  /** The OME part of a group's attributes, in either version. */
  static Json ome(Path group) throws IOException {
    Json attributes = attributes(group);
    return attributes.get("ome").or(attributes);
  }

  /** A group's attributes, in either version. */
  static Json attributes(Path group) throws IOException {
    return Json.read(group.resolve("zarr.json"))
        .get("attributes")
        .or(Json.read(group.resolve(".zattrs")));
  }

  static Json array(Path folder) throws IOException {
    Json node = Json.read(folder.resolve("zarr.json"));
    return node.get("node_type").text("").equals("array")
        ? node
        : Json.read(folder.resolve(".zarray"));
  }

  /** By name or type; none if the metadata do not settle them. */
  private static List<Axis> axes(Json names, int dimensions) throws BadFile {
    if (dimensions < 2
        || dimensions > USUAL.size()
        || (names.isPresent() && names.items().size() != dimensions)) {
      throw new BadFile(
          "its array has "
              + dimensions
              + " dimensions. An image has 2 to 5, and one axis for each.");
    }
    List<Axis> usual = USUAL.subList(USUAL.size() - dimensions, USUAL.size());
    List<Axis> axes = new ArrayList<>();
    for (Json axis : names.items()) {
      String name = axis.get("name").or(axis).text("").toLowerCase(Locale.ROOT);
      axes.add(
          switch (axis.get("type").text(name)) {
            case "time", "t" -> Axis.TIME;
            case "space", "x", "y", "z" ->
                name.matches("[xyz]")
                    ? Axis.valueOf(name.toUpperCase(Locale.ROOT))
                    : usual.get(axes.size());
            default -> Axis.CHANNEL;
          });
    }
    return Set.copyOf(axes).size() == dimensions && axes.containsAll(List.of(Axis.X, Axis.Y))
        ? axes
        : List.of();
  }
}
