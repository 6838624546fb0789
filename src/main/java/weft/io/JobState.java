package weft.io;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Collection;
import java.util.Iterator;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import weft.io.common.BadFile;
import weft.support.Version;

/** What an output was started with. It is resumed only with the same. */
public final class JobState {
  private static final int FORMAT = 1;

  /** For the record only: a later release finishes an earlier one's job. */
  private static final String VERSION = "version of Weft";

  private final JsonObject fields = new JsonObject();

  /** {@code inputs} are the image and those that options name. */
  public JobState(String options, Collection<Path> inputs) {
    fields.addProperty("format", FORMAT);
    fields.addProperty(VERSION, Version.current());
    fields.addProperty("options", options);
    fields.addProperty(
        "input", inputs.stream().map(JobState::fingerprint).collect(Collectors.joining("; ")));
  }

  /** The state with the layout of the output, as JSON. */
  public String with(String layout) {
    JsonObject all = fields.deepCopy();
    all.addProperty("layout", layout);
    return all.toString();
  }

  /** Refuses to go on with a job other than the recorded one. */
  public static void requireSame(String recorded, String now) throws BadFile {
    String remedy = ". Run it as before, or start afresh with --overwrite.";
    try {
      JsonObject before = JsonParser.parseString(recorded).getAsJsonObject();
      for (Map.Entry<String, JsonElement> field :
          JsonParser.parseString(now).getAsJsonObject().entrySet()) {
        if (!field.getKey().equals(VERSION)
            && !field.getValue().equals(before.get(field.getKey()))) {
          throw new BadFile(
              "it cannot be resumed: the job's "
                  + field.getKey()
                  + " changed from "
                  + before.get(field.getKey())
                  + " to "
                  + field.getValue()
                  + remedy);
        }
      }
    } catch (JsonParseException | IllegalStateException e) {
      throw new BadFile(
          "it cannot be resumed: the job's state is damaged. Start afresh with --overwrite.");
    }
  }

  /** From the name, size and time of every file: reading a terabyte to hash it would take hours. */
  private static String fingerprint(Path input) {
    try (Stream<Path> members = Files.walk(input, FileVisitOption.FOLLOW_LINKS)) {
      long bytes = 0;
      long sum = 0;
      for (Iterator<Path> each = members.iterator(); each.hasNext(); ) {
        Path member = each.next();
        BasicFileAttributes file = Files.readAttributes(member, BasicFileAttributes.class);
        if (file.isRegularFile()) {
          bytes += file.size();
          sum +=
              UUID.nameUUIDFromBytes(
                      (input.relativize(member) + " " + file.size() + " " + file.lastModifiedTime())
                          .getBytes(StandardCharsets.UTF_8))
                  .getLeastSignificantBits();
        }
      }
      return input.toRealPath().getFileName()
          + ", "
          + bytes
          + " bytes, stamp "
          + Long.toHexString(sum);
    } catch (IOException e) {
      throw BadFile.named(input, e);
    } catch (UncheckedIOException e) {
      throw BadFile.named(input, new IOException(e.getMessage(), e));
    }
  }
}
