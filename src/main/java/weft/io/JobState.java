package weft.io;

import com.google.gson.JsonArray;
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
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import weft.io.common.BadFile;

/** What an output was started with. It is resumed only with the same. */
public final class JobState {
  /**
   * Raise this with any change to the values that a method gives, to a plan's classes or to the
   * layout of unfinished files. Work of another revision is started again, and never continued.
   */
  static final int REVISION = 5;

  private static final int FORMAT = 2;
  private static final Pattern WORD = Pattern.compile("([a-z]+)(?:=(?:\\[(.*?)](?= |$)|(\\S*)))?");

  /**
   * One command of a job.
   *
   * @param options the text of every option
   * @param defaults what an option is taken for if a record does not name it
   */
  public record Call(String command, Map<String, String> options, Map<String, String> defaults) {}

  private final List<Call> calls;
  private final String input;
  private final String ngff;

  /** {@code inputs} are the image and those that options name. */
  public JobState(List<Call> calls, Collection<Path> inputs, Target target) {
    this(
        calls,
        inputs.stream().map(JobState::fingerprint).collect(Collectors.joining("; ")),
        target);
  }

  /** {@code input} is a text that changes with anything that the job reads. */
  public JobState(List<Call> calls, String input, Target target) {
    this.calls = calls;
    this.input = input;
    ngff = target.isStore() ? target.version().toString() : "";
  }

  /** As JSON, with how an output is cut into parts. */
  public JsonObject with(String layout) {
    JsonArray steps = new JsonArray();
    for (Call call : calls) {
      JsonObject options = new JsonObject();
      new TreeMap<>(call.options()).forEach(options::addProperty);
      JsonObject step = new JsonObject();
      step.addProperty("command", call.command());
      step.add("options", options);
      steps.add(step);
    }
    JsonObject fields = new JsonObject();
    fields.addProperty("format", FORMAT);
    fields.addProperty("revision", REVISION);
    fields.add("steps", steps);
    fields.addProperty("input", input);
    fields.addProperty("ngff", ngff);
    fields.addProperty("layout", layout);
    return fields;
  }

  /**
   * Refuses a record of another job.
   *
   * @return whether the record is of this revision, so that its work may be continued
   */
  public boolean requireSame(String recorded) throws BadFile {
    try {
      JsonObject before = JsonParser.parseString(recorded).getAsJsonObject();
      int format = field(before, "format").getAsInt();
      if (format == 1) {
        before = fromFormat1(before);
      } else {
        requireSame("format", "" + format, "" + FORMAT);
      }
      List<JsonElement> steps = field(before, "steps").getAsJsonArray().asList();
      requireSame(
          "commands",
          steps.stream()
              .map(step -> field(step, "command").getAsString())
              .collect(Collectors.joining("; ")),
          calls.stream().map(Call::command).collect(Collectors.joining("; ")));
      for (int index = 0; index < calls.size(); index++) {
        requireSame(field(steps.get(index), "options").getAsJsonObject(), calls.get(index));
      }
      requireSame("input", field(before, "input").getAsString(), input);
      requireSame("layout", "OME-Zarr " + field(before, "ngff").getAsString(), "OME-Zarr " + ngff);
      return field(before, "revision").getAsString().equals("" + REVISION);
    } catch (JsonParseException
        | IllegalStateException
        | UnsupportedOperationException
        | NumberFormatException e) {
      throw new BadFile(
          "it cannot be resumed: the job's state is damaged. Start afresh with --overwrite.");
    }
  }

  private static void requireSame(JsonObject recorded, Call call) throws BadFile {
    Map<String, String> before = new TreeMap<>(call.defaults());
    recorded.asMap().forEach((name, text) -> before.put(name, text.getAsString()));
    for (Map.Entry<String, String> option : before.entrySet()) {
      String name = option.getKey();
      requireSame(
          "options",
          name + "=" + option.getValue(),
          name + "=" + call.options().getOrDefault(name, ""));
    }
  }

  private static void requireSame(String what, String before, String now) throws BadFile {
    if (!before.equals(now)) {
      throw new BadFile(
          "it cannot be resumed: the job's "
              + what
              + " changed from \""
              + before
              + "\" to \""
              + now
              + "\". Run it as before, or start afresh with --overwrite.");
    }
  }

  /** Format 1 has one command with its options as macro words, and the version in the layout. */
  private static JsonObject fromFormat1(JsonObject old) {
    String[] line = (field(old, "options").getAsString() + " ").split(" ", 2);
    JsonObject options = new JsonObject();
    for (Matcher word = WORD.matcher(line[1]); word.find(); ) {
      options.addProperty(
          word.group(1),
          Objects.requireNonNullElse(
              word.group(2), Objects.requireNonNullElse(word.group(3), "true")));
    }
    JsonObject step = new JsonObject();
    step.addProperty("command", line[0]);
    step.add("options", options);
    JsonArray steps = new JsonArray();
    steps.add(step);
    JsonObject migrated = old.deepCopy();
    migrated.add("steps", steps);
    migrated.addProperty("revision", 1);
    migrated.addProperty(
        "ngff", field(old, "layout").getAsString().replaceFirst("^.*?(, OME-Zarr |$)", ""));
    return migrated;
  }

  private static JsonElement field(JsonElement object, String name) {
    JsonElement value = object.getAsJsonObject().get(name);
    if (value == null) {
      throw new JsonParseException(name + " is missing");
    }
    return value;
  }

  /** From the name, size and time of every file: reading a terabyte to hash it would take hours. */
  public static String fingerprint(Path input) {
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
