package weft.command;

import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.scijava.annotations.Index;
import org.scijava.annotations.IndexItem;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import weft.support.Internal;
import weft.support.OptionException;

/** A command as the hosts see it, read from its annotations alone. */
@Internal
public final class Descriptor {
  /** Reading annotations is slow, and a batch makes a command for each file. */
  private static final Map<Class<?>, List<Option>> FIELDS = new ConcurrentHashMap<>();

  private final Class<? extends WeftCommand> type;
  private final Plugin plugin;

  private Descriptor(Class<? extends WeftCommand> type) {
    this.type = type;
    this.plugin = type.getAnnotation(Plugin.class);
  }

  public static Descriptor of(Class<? extends WeftCommand> type) {
    return new Descriptor(type);
  }

  /** Every command, by falling priority and then by label. */
  public static List<Descriptor> all() {
    List<Descriptor> commands = new ArrayList<>();
    for (IndexItem<Plugin> item : index()) {
      commands.add(load(item));
    }
    commands.sort(
        Comparator.comparingDouble((Descriptor command) -> -command.plugin.priority())
            .thenComparing(Descriptor::label));
    return commands;
  }

  /** The command with that word on the command line. It loads no other command. */
  public static Optional<Descriptor> named(String name) {
    return index().stream()
        .filter(item -> !name.isEmpty() && item.annotation().name().equals(name))
        .findFirst()
        .map(Descriptor::load);
  }

  /** The command with that menu label. */
  public static Optional<Descriptor> labelled(String label) {
    return all().stream().filter(command -> command.label().equals(label)).findFirst();
  }

  /** SciJava's index of plugins, which needs no context. */
  private static Collection<IndexItem<Plugin>> index() {
    Map<String, IndexItem<Plugin>> ours = new TreeMap<>();
    for (IndexItem<Plugin> item : Index.load(Plugin.class, Descriptor.class.getClassLoader())) {
      if (item.className().startsWith("weft.") && item.className().endsWith("Command")) {
        ours.put(item.className(), item);
      }
    }
    return ours.values();
  }

  private static Descriptor load(IndexItem<Plugin> item) {
    try {
      return of(Class.forName(item.className()).asSubclass(WeftCommand.class));
    } catch (ClassNotFoundException e) {
      throw new IllegalStateException("The plugin index names a class that is missing.", e);
    }
  }

  public Class<? extends WeftCommand> type() {
    return type;
  }

  /** The word on the command line, or "" if the command is not there. */
  public String name() {
    return plugin.name();
  }

  /** The menu entry and the name in macros, or "" if the command is not in ImageJ. */
  public String label() {
    return plugin.menuPath().substring(plugin.menuPath().lastIndexOf('>') + 1);
  }

  /** The menu that holds the entry, such as "Plugins&gt;Weft". */
  public String menu() {
    return plugin.menuPath().substring(0, Math.max(0, plugin.menuPath().lastIndexOf('>')));
  }

  /** Higher comes first in the menu. */
  public double priority() {
    return plugin.priority();
  }

  public String description() {
    return plugin.description();
  }

  public boolean isFilter() {
    return FilterCommand.class.isAssignableFrom(type);
  }

  /** A new command with every option at its default. */
  public WeftCommand create() {
    try {
      return type.getDeclaredConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  /** The command's own options, then those that it inherits. The input image is not among them. */
  public List<Option> options() {
    return fields(false).stream().filter(option -> !option.name().equals("image")).toList();
  }

  Map<String, Option> optionsByName() {
    Map<String, Option> named = new HashMap<>();
    options().forEach(option -> named.put(option.name(), option));
    return named;
  }

  /** The text of each of a command's options. */
  Map<String, String> texts(WeftCommand command) {
    Map<String, String> texts = new HashMap<>();
    options().forEach(option -> texts.put(option.name(), option.text(command)));
    return texts;
  }

  /** Whether the command gives an output of this type. */
  public boolean gives(Class<?> kind) {
    return outputs().stream().anyMatch(output -> output.type() == kind);
  }

  /** The option of that name, or an error that lists the names. */
  public Option option(String name) {
    return options().stream()
        .filter(option -> option.name().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new OptionException(
                    name,
                    "there is no such option. The options are "
                        + options().stream().map(Option::name).collect(Collectors.joining(", "))
                        + "."));
  }

  /** The output fields. After a run, one that was not asked for is null. */
  public List<Option> outputs() {
    return fields(true);
  }

  /** Checks that all required options are given, and that all are right. */
  public void check(WeftCommand command) {
    for (Option option : options()) {
      if (option.isRequired() && option.get(command) == null) {
        throw new OptionException(option.name(), "it is missing. Give " + option.accepted() + ".");
      }
    }
    command.check();
  }

  private List<Option> fields(boolean outputs) {
    return FIELDS.computeIfAbsent(type, unknown -> fields()).stream()
        .filter(field -> field.isOutput() == outputs)
        .toList();
  }

  private List<Option> fields() {
    List<Option> found = new ArrayList<>();
    for (Class<?> level = type; level != WeftCommand.class; level = level.getSuperclass()) {
      for (Field field : level.getDeclaredFields()) {
        if (field.isAnnotationPresent(Parameter.class)) {
          found.add(new Option(this, field));
        }
      }
    }
    return found;
  }
}
