package weft.io.zarr;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import weft.image.Axis;
import weft.image.Image;
import weft.io.common.BadFile;

/**
 * Opens the full resolution of an OME-Zarr image, or a bare Zarr array. Chunks are read on demand.
 */
public final class ZarrReader {
  private static final List<Axis> USUAL = List.of(Axis.TIME, Axis.CHANNEL, Axis.Z, Axis.Y, Axis.X);

  private ZarrReader() {}

  public static Image open(Path store) throws IOException {
    if (Stores.isUnfinished(store)) {
      throw new BadFile(
          "the store is unfinished. Run the command that wrote it again, with --resume.");
    }
    Json attributes = attributes(store);
    Json ome = attributes.get("ome").or(attributes);
    Json multiscale = ome.get("multiscales").at(0);
    Path folder = store;
    if (multiscale.isPresent()) {
      folder = Stores.inside(store, multiscale.get("datasets").at(0).get("path").text(""));
    } else if (!array(store).isPresent()) {
      return open(onlyImage(store, ome));
    }
    Json array = array(folder);
    if (!array.isPresent()) {
      throw BadFile.damaged("the array " + store.relativize(folder) + " has no metadata");
    }
    Json names =
        multiscale
            .get("axes")
            .or(array.get("dimension_names"))
            .or(attributes.get("_ARRAY_DIMENSIONS"));
    List<Axis> axes = axes(names, array.get("shape").items().size());
    ZarrArray pixels = new ZarrArray(folder, array, axes);
    List<Axis> fastestFirst = Arrays.stream(Axis.values()).filter(axes::contains).toList();
    return Image.of(
        pixels.shape(),
        fastestFirst,
        pixels.pixelType(),
        pixels.pixels(),
        Ngff.read(ome, attributes.get(Ngff.OWN), axes, pixels.shape()));
  }

  /** A group's attributes, in either version. */
  static Json attributes(Path group) throws IOException {
    return Json.read(group.resolve("zarr.json"))
        .get("attributes")
        .or(Json.read(group.resolve(".zattrs")));
  }

  private static Json array(Path folder) throws IOException {
    Json node = Json.read(folder.resolve("zarr.json"));
    return node.get("node_type").text("").equals("array")
        ? node
        : Json.read(folder.resolve(".zarray"));
  }

  /** The image of a bioformats2raw collection. Of several, the user must choose. */
  private static Path onlyImage(Path store, Json ome) throws IOException {
    if (ome.get("plate").isPresent() || ome.get("well").isPresent()) {
      throw new BadFile(
          "it is a plate or a well. Name one of its images, such as "
              + store.resolve(
                  ome.get("plate").isPresent()
                      ? ome.get("plate").get("wells").at(0).get("path").text("A/1") + "/0"
                      : "0")
              + ".");
    }
    if (!ome.get("bioformats2raw.layout").isPresent()) {
      throw new BadFile(
          "it is a folder with no OME-Zarr image: 'multiscales' is missing. Name the folder of an image or of an array.");
    }
    Json listed = attributes(store.resolve("OME"));
    List<Path> images = new ArrayList<>();
    for (Json series : listed.get("ome").or(listed).get("series").items()) {
      images.add(Stores.inside(store, series.text("")));
    }
    for (int number = 0;
        images.size() == number
            && Stores.isStore(store.resolve(Integer.toString(number)))
            && !listed.get("ome").or(listed).get("series").isPresent();
        number++) {
      images.add(Stores.inside(store, Integer.toString(number)));
    }
    if (images.size() > 1) {
      throw new BadFile(
          "it holds " + images.size() + " images. Name one, such as " + images.get(0) + ".");
    }
    if (images.isEmpty() || Files.isSameFile(images.get(0), store)) {
      throw BadFile.damaged("the collection holds no image");
    }
    return images.get(0);
  }

  /** By name or type where the metadata give them, and else in the order t, c, z, y, x. */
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
        : usual;
  }
}
