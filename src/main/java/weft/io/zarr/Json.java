package weft.io.zarr;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import weft.io.common.BadFile;
import weft.io.common.Decimals;
import weft.io.common.Drafts;
import weft.support.Heap;

/**
 * A place in a JSON document. What is absent, or of another kind than expected, is empty.
 *
 * @param name the key that led here, for messages
 */
record Json(String name, JsonElement value) {
  private static final Gson PRINTER =
      new GsonBuilder().setPrettyPrinting().serializeNulls().disableHtmlEscaping().create();
  private static final int LONGEST = 1 << 24;

  /** A file's document; empty if there is no such file. */
  static Json read(Path path) throws IOException {
    String name = path.getFileName().toString();
    if (!Files.exists(path)) {
      return new Json(name, JsonNull.INSTANCE);
    }
    if (Files.size(path) > LONGEST) {
      throw new BadFile(
          name + " is past the limit of 16 MB for metadata. Write the store again with less.");
    }
    Heap.require(50.0 * Files.size(path), name);
    return parse(name, new String(Files.readAllBytes(path), StandardCharsets.UTF_8));
  }

  static Json parse(String name, String text) throws BadFile {
    try {
      JsonElement document = JsonParser.parseString(text);
      if (document.isJsonObject()) {
        return new Json(name, document);
      }
    } catch (JsonParseException e) {
      throw BadFile.damaged(name + " is not valid JSON");
    }
    throw BadFile.damaged(name + " is not a JSON object");
  }

  /** An object from keys and values in turn. */
  static JsonObject object(@Nullable Object... pairs) {
    JsonObject object = new JsonObject();
    for (int at = 0; at < pairs.length; at += 2) {
      object.add(String.valueOf(pairs[at]), PRINTER.toJsonTree(pairs[at + 1]));
    }
    return object;
  }

  static void write(Path path, JsonObject document) throws IOException {
    Drafts.write(path, (PRINTER.toJson(document) + "\n").getBytes(StandardCharsets.UTF_8));
  }

  boolean isPresent() {
    return !value.isJsonNull();
  }

  Json get(String key) {
    return new Json(
        key,
        value instanceof JsonObject object && object.has(key)
            ? object.get(key)
            : JsonNull.INSTANCE);
  }

  /** An item of a list. */
  Json at(int index) {
    return index >= 0 && index < items().size()
        ? items().get(index)
        : new Json(name, JsonNull.INSTANCE);
  }

  Json or(Json other) {
    return isPresent() ? this : other;
  }

  List<Json> items() {
    return value.isJsonArray()
        ? value.getAsJsonArray().asList().stream().map(item -> new Json(name, item)).toList()
        : List.of();
  }

  String text(String otherwise) {
    return value.isJsonPrimitive() ? value.getAsString() : otherwise;
  }

  double number(double otherwise) throws BadFile {
    return isPresent() ? Decimals.field(name, text("")) : otherwise;
  }

  /** A list of {@code count} sizes. */
  int[] sizes(int count) throws BadFile {
    if (items().size() != count) {
      throw BadFile.damaged("'" + name + "' does not list " + count + " sizes");
    }
    int[] sizes = new int[count];
    for (int index = 0; index < count; index++) {
      sizes[index] = Decimals.count("an entry of '" + name + "'", at(index).text(""));
    }
    return sizes;
  }
}
