package weft.io;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.ObjectInputFilter;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamException;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Base64;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import weft.io.common.Drafts;
import weft.support.Version;

/**
 * What a run has learnt, in hidden files beside its output: the job's state with each step's plan,
 * and the warnings so far. A resumed run and a cluster's workers go on from it.
 */
public final class Journal {
  /** A file on a shared disk must not be able to make Java build just any object. */
  private static final String PLAN_CLASSES =
      "maxdepth=24;maxarray=100000000;weft.**;java.lang.*;java.util.*;!*";

  private final Path output;
  private final Map<Integer, Serializable> plans = new TreeMap<>();
  private final Set<String> warnings = new TreeSet<>();
  private @Nullable JsonObject state;

  /** An empty journal, which stays in memory until it is {@link #save}d. */
  public Journal(Path output) {
    this.output = output;
  }

  static Path fileOf(Path output) {
    return Drafts.hidden(output, "job");
  }

  /** The state that an unfinished run left, if one did. */
  public Optional<String> recorded() throws IOException {
    return Files.exists(fileOf(output))
        ? Optional.of(new String(Files.readAllBytes(fileOf(output)), StandardCharsets.UTF_8))
        : Optional.empty();
  }

  /** Takes up the files of an unfinished run, and tells whether they could be read. */
  public synchronized boolean load() throws IOException {
    try {
      JsonObject fields = JsonParser.parseString(recorded().orElse("")).getAsJsonObject();
      for (Map.Entry<String, JsonElement> plan :
          Objects.requireNonNullElse(fields.getAsJsonObject("plans"), new JsonObject())
              .entrySet()) {
        plans.put(Integer.valueOf(plan.getKey()), decode(plan.getValue().getAsString()));
      }
      state = fields;
      return true;
    } catch (JsonParseException
        | IllegalStateException
        | IllegalArgumentException
        | ClassCastException
        | ClassNotFoundException
        | ObjectStreamException
        | EOFException e) {
      plans.clear();
      return false;
    }
  }

  /** Writes the journal with this state, and from now on each addition to it. */
  public synchronized void save(JsonObject job) throws IOException {
    boolean first = state == null;
    state = job.deepCopy();
    state.addProperty("version of Weft", Version.current());
    if (first) {
      Files.deleteIfExists(warningsFile());
      append(warnings);
    }
    write(state);
  }

  /** Whether this run has files, its own or an earlier run's. */
  public synchronized boolean isSaved() {
    return state != null;
  }

  public synchronized Optional<Serializable> plan(int step) {
    return Optional.ofNullable(plans.get(step));
  }

  public synchronized void addPlan(int step, Serializable plan) throws IOException {
    plans.put(step, plan);
    if (state != null) {
      write(state);
    }
  }

  /** Records a warning, before the part that raised it counts as done. */
  public synchronized void addWarning(String warning) throws IOException {
    if (warnings.add(warning) && state != null) {
      append(Set.of(warning));
    }
  }

  /** The warnings of this run, of earlier ones, and of its workers. */
  public synchronized Set<String> warnings() throws IOException {
    if (state != null && Files.exists(warningsFile())) {
      new String(Files.readAllBytes(warningsFile()), StandardCharsets.UTF_8)
          .lines()
          .filter(line -> !line.isBlank())
          .forEach(warnings::add);
    }
    return Set.copyOf(warnings);
  }

  /** Deletes the files, this run's or an earlier one's. */
  public synchronized void discard() throws IOException {
    Files.deleteIfExists(fileOf(output));
    Files.deleteIfExists(warningsFile());
    state = null;
  }

  private void write(JsonObject fields) throws IOException {
    JsonObject encoded = new JsonObject();
    for (Map.Entry<Integer, Serializable> plan : plans.entrySet()) {
      encoded.addProperty(plan.getKey().toString(), encode(plan.getValue()));
    }
    fields.add("plans", encoded);
    Drafts.write(fileOf(output), fields.toString().getBytes(StandardCharsets.UTF_8));
  }

  private void append(Set<String> lines) throws IOException {
    for (String line : lines) {
      Files.write(
          warningsFile(),
          (line + "\n").getBytes(StandardCharsets.UTF_8),
          StandardOpenOption.CREATE,
          StandardOpenOption.APPEND);
    }
  }

  private Path warningsFile() {
    return Drafts.hidden(output, "warnings");
  }

  private static String encode(Serializable plan) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream objects = new ObjectOutputStream(bytes)) {
      objects.writeObject(plan);
    }
    return Base64.getEncoder().encodeToString(bytes.toByteArray());
  }

  private static Serializable decode(String text) throws IOException, ClassNotFoundException {
    try (ObjectInputStream objects =
        new ObjectInputStream(new ByteArrayInputStream(Base64.getDecoder().decode(text)))) {
      objects.setObjectInputFilter(ObjectInputFilter.Config.createFilter(PLAN_CLASSES));
      return (Serializable) objects.readObject();
    }
  }
}
