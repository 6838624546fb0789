package weft.io.instrument;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import weft.io.common.BadFile;
import weft.io.common.Decimals;
import weft.io.common.InputFile;
import weft.io.common.TextFile;

/** Where the components of one object of a {@link Gwy} file lie. Their values stay in the file. */
final class GwyObject {
  private static final int LONGEST_TEXT = 1 << 12;
  private static final int MOST_COMPONENTS = 100_000;

  private record Component(char type, long start, long end) {}

  private final InputFile file;
  private final Map<String, Component> components = new LinkedHashMap<>();
  private long position;

  /** Lists the object at {@code start}, which must end by {@code limit}. */
  GwyObject(InputFile file, long start, long limit) throws IOException {
    this.file = file;
    try (DataInputStream data =
        new DataInputStream(new BufferedInputStream(Files.newInputStream(file.path())))) {
      skip(data, start);
      text(data);
      long end = count(data) + position;
      if (end > limit) {
        throw BadFile.cutShort(
            "an object announces "
                + (end - start)
                + " bytes, and "
                + (limit - start)
                + " are left");
      }
      while (position < end) {
        String name = text(data);
        char type = (char) data.readUnsignedByte();
        long value = ++position;
        skipValue(data, type);
        if (position > end || components.size() > MOST_COMPONENTS) {
          throw BadFile.damaged(
              "its component " + Decimals.quoted(name) + " does not fit in its object");
        }
        components.put(name, new Component(type, value, position));
      }
    }
  }

  Set<String> names() {
    return components.keySet();
  }

  GwyObject object(String name) throws IOException {
    Component component = required(name, 'o');
    return new GwyObject(file, component.start(), component.end());
  }

  /** A string, or "". */
  String text(String name) throws IOException {
    Component component = components.get(name);
    int length =
        component == null ? 0 : (int) Math.min(LONGEST_TEXT, component.end() - component.start());
    return component == null || component.type() != 's'
        ? ""
        : TextFile.field(file.read(component.start(), length), 0, length);
  }

  double number(String name, double otherwise) throws IOException {
    Component component = components.get(name);
    return component == null
        ? otherwise
        : component.type() == 'i'
            ? file.read(component.start(), 4).getInt()
            : file.read(required(name, 'd').start(), 8).getDouble();
  }

  /** Where an array of so many doubles starts. */
  long doubles(String name, long count) throws BadFile {
    Component component = required(name, 'D');
    if ((component.end() - component.start()) / 8 != count) {
      throw BadFile.damaged("a field does not hold the " + count + " points that it announces");
    }
    return component.start() + 4;
  }

  private Component required(String name, char type) throws BadFile {
    Component component = components.get(name);
    if (component == null || component.type() != type) {
      throw BadFile.damaged(
          "its component " + Decimals.quoted(name) + " is missing or of the wrong type");
    }
    return component;
  }

  /** A capital letter is an array of the small letter's type. */
  private void skipValue(DataInputStream data, char type) throws IOException {
    long count = Character.isUpperCase(type) ? count(data) : 1;
    switch (Character.toLowerCase(type)) {
      case 'b', 'c' -> skip(data, count);
      case 'i' -> skip(data, 4 * count);
      case 'q', 'd' -> skip(data, 8 * count);
      case 's', 'o' -> {
        for (long item = 0; item < count; item++) {
          text(data);
          skip(data, Character.toLowerCase(type) == 'o' ? count(data) : 0);
        }
      }
      default -> throw BadFile.damaged("a component has the unknown type " + (int) type);
    }
  }

  private String text(DataInputStream data) throws IOException {
    StringBuilder text = new StringBuilder();
    for (int letter = -1; letter != 0; position++) {
      letter = data.readUnsignedByte();
      if (letter != 0 && text.length() < LONGEST_TEXT / 16) {
        text.append((char) letter);
      }
    }
    return text.toString();
  }

  private long count(DataInputStream data) throws IOException {
    position += 4;
    return Integer.toUnsignedLong(Integer.reverseBytes(data.readInt()));
  }

  private void skip(DataInputStream data, long bytes) throws IOException {
    data.skipNBytes(bytes);
    position += bytes;
  }
}
