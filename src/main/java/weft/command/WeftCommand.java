package weft.command;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.scijava.command.Command;
import weft.image.Length;
import weft.image.Scale;
import weft.io.JobState;
import weft.kernel.Monitor;
import weft.method.Setting;
import weft.method.Settings;
import weft.support.Internal;
import weft.support.WeftException;

/**
 * What all commands share. A subclass is a {@code @Plugin} whose {@code name} is its word on the
 * command line and whose {@code menuPath} ends in its label; either may be left out. It is not
 * {@code visible}: SciJava's own menu entry gives a macro the wrong image in batch mode.
 *
 * <p>A field that may be null is an option that can be left on "auto". Outputs are fields of the
 * types {@code Image}, {@code Table} and {@code Chart}; the image named {@code result} is the main
 * one.
 */
@Internal
public abstract class WeftCommand implements Command {
  /** The style of an option that few users need. */
  protected static final String ADVANCED = "advanced";

  /** The style of a yes/no option that a dialog starts with ticked; a macro must still name it. */
  static final String SUGGESTED = "suggested";

  /** The style of a text that holds a length. */
  static final String LENGTH = "length";

  /** The style of a number of metres. */
  static final String METRES = "metres";

  /** How many threads the command may use. It is the host's choice, and changes no result. */
  private int threads = Runtime.getRuntime().availableProcessors();

  private final Map<String, Setting<?>> bound = new LinkedHashMap<>();

  /** The numbers that were typed with a unit, by option. Their fields wait for an image's units. */
  final Map<String, Length> lengths = new LinkedHashMap<>();

  protected WeftCommand() {}

  /** Sets the fields that were given a unit to their values in an image's own units. */
  final void convertLengths(Scale scale) {
    lengths.forEach(
        (name, length) -> Descriptor.of(getClass()).option(name).convert(this, length, scale));
  }

  /**
   * Ties fields to the settings of the same names, which give them their ranges and defaults. A
   * constructor calls it, and the fields have no initialisers.
   */
  final void bind(List<Setting<?>> settings) {
    Map<String, Option> fields = Descriptor.of(getClass()).optionsByName();
    for (Setting<?> setting : settings) {
      Option field = fields.get(setting.name());
      if (field != null) {
        bound.put(setting.name(), setting);
        setting.fallback().ifPresent(value -> field.set(this, value));
      }
    }
  }

  /** The checked values of those of these settings that have a field which is not on "auto". */
  final Settings settings(Collection<Setting<?>> wanted) {
    Map<String, Option> fields = Descriptor.of(getClass()).optionsByName();
    Settings chosen = Settings.NONE;
    for (Setting<?> setting : wanted) {
      Option field = fields.get(setting.name());
      Object value = field == null ? null : field.get(this);
      chosen = value == null ? chosen : chosen.withAny(setting, value);
    }
    return chosen;
  }

  /** The setting that an option is tied to, if it is. */
  final Optional<Setting<?>> setting(String name) {
    return Optional.ofNullable(bound.get(name));
  }

  /** Throws an {@code OptionException} if the options are wrong whatever the image. */
  public void check() {
    settings(bound.values());
  }

  /** Does the work and sets the outputs. */
  public abstract void execute(Monitor monitor);

  /** What a run that came to its end failed to do. A host shows the outputs, and then fails. */
  public Optional<String> shortfall() {
    return Optional.empty();
  }

  /** Throws the {@link #shortfall}, if there is one. */
  public final void requireComplete() {
    if (shortfall().isPresent()) {
      throw new WeftException(shortfall().get());
    }
  }

  @Override
  public final void run() {
    check();
    execute(Monitor.NONE);
    requireComplete();
  }

  public final void limitThreads(int limit) {
    threads = limit;
  }

  protected final int threads() {
    return threads;
  }

  /** The command and its options, as a job's state records them. */
  public final JobState.Call asCall() {
    Descriptor descriptor = Descriptor.of(getClass());
    return new JobState.Call(
        descriptor.name(), descriptor.texts(this), descriptor.texts(descriptor.create()));
  }

  /** The call that repeats this run. */
  final String macroLine() {
    return MacroOptions.line(Descriptor.of(getClass()), this);
  }
}
