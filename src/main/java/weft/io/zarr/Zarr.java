package weft.io.zarr;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import weft.io.common.BadFile;
import weft.io.common.Decimals;
import weft.io.common.Format;
import weft.io.common.InputFile;
import weft.io.common.Series;
import weft.io.ome.OmeDocument;
import weft.io.ome.OmeImage;

/** OME-Zarr: an image, a bioformats2raw collection, a plate or a well; or a bare Zarr array. */
public final class Zarr extends Format {
  /** Where bioformats2raw keeps what OME-Zarr has no fields for, and so do we. */
  static final String OME_XML = "OME/METADATA.ome.xml";

  private static final int MOST_IMAGES = 1 << 20;

  public Zarr() {
    super("OME-Zarr", ".ome.zarr .zarr");
  }

  @Override
  public boolean recognises(InputFile file) {
    return file.isFolder();
  }

  @Override
  public List<Series> series(InputFile file) throws IOException {
    Path store = file.path();
    if (Stores.isUnfinished(store)) {
      throw new BadFile(
          "the store is unfinished. Run the command that wrote it again, with --resume.");
    }
    if (ZarrReader.array(store).isPresent()) {
      return only(() -> ZarrReader.openArray(store, file));
    }
    Json ome = ZarrReader.ome(store);
    List<String> listed = texts(ZarrReader.ome(store.resolve("OME")).get("series"), "");
    List<String> groups = groups(store, ome, listed);
    List<OmeImage> described =
        Files.isRegularFile(store.resolve(OME_XML))
            ? OmeDocument.read(Stores.inside(store, OME_XML)).images()
            : List.of();
    // The XML's images are in the order of that list, where there is one.
    Map<String, OmeImage> byGroup = new HashMap<>();
    List<String> order = listed.isEmpty() && !ome.get("plate").isPresent() ? groups : listed;
    for (int index = 0; index < Math.min(order.size(), described.size()); index++) {
      byGroup.put(order.get(index), described.get(index));
    }
    List<Series> series = new ArrayList<>();
    for (String group : groups) {
      Path folder = group.isEmpty() ? store : Stores.inside(store, group);
      List<Json> multiscales = ZarrReader.ome(folder).get("multiscales").items();
      if (multiscales.isEmpty()) {
        throw BadFile.damaged("its image " + Decimals.quoted(group) + " has no 'multiscales'");
      }
      OmeImage xml = byGroup.get(group);
      for (int index = 0; index < multiscales.size(); index++) {
        int number = index;
        String name =
            group.contains("/")
                ? group
                : xml != null && !xml.name().isEmpty()
                    ? xml.name()
                    : multiscales.get(index).get("name").text("");
        series.add(
            new Series(name, name(), false, () -> ZarrReader.openImage(folder, number, xml, file)));
      }
    }
    return series;
  }

  /** The paths of the images in a store; "" if it is one itself. */
  private static List<String> groups(Path store, Json ome, List<String> listed) throws IOException {
    Set<String> groups = new LinkedHashSet<>();
    if (ome.get("multiscales").isPresent()) {
      groups.add("");
    } else if (ome.get("plate").isPresent()) {
      for (String well : new LinkedHashSet<>(texts(ome.get("plate").get("wells"), "path"))) {
        Json fields = ZarrReader.ome(Stores.inside(store, well)).get("well");
        if (!fields.isPresent() || groups.size() > MOST_IMAGES) {
          throw BadFile.damaged(
              "its well "
                  + Decimals.quoted(well)
                  + " is missing, or it lists more than 2^20 images");
        }
        texts(fields.get("images"), "path").forEach(field -> groups.add(well + "/" + field));
      }
    } else if (ome.get("well").isPresent()) {
      groups.addAll(texts(ome.get("well").get("images"), "path"));
    } else if (ome.get("bioformats2raw.layout").isPresent()) {
      groups.addAll(listed);
      while (listed.isEmpty() && Stores.isStore(store.resolve(Integer.toString(groups.size())))) {
        groups.add(Integer.toString(groups.size()));
      }
    } else {
      throw new BadFile(
          "it is a folder with no OME-Zarr image: 'multiscales' is missing. Name the folder of an image or of an array.");
    }
    if (groups.isEmpty()) {
      throw BadFile.damaged("the collection holds no image");
    }
    return List.copyOf(groups);
  }

  private static List<String> texts(Json list, String key) {
    return list.items().stream().map(item -> item.get(key).or(item).text("")).toList();
  }
}
