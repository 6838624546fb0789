package weft.imagej;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import weft.command.Descriptor;
import weft.command.Option;
import weft.command.WeftCommand;
import weft.image.Image;

/** What a dialog holds: a text for each option, by name. */
final class Answers {
  /** Dialogs start where they were left, until ImageJ quits. Macros never see this. */
  private static final Map<String, Map<String, String>> LAST = new ConcurrentHashMap<>();

  private Answers() {}

  /** What a dialog first shows. */
  static Map<String, String> defaults(Descriptor descriptor) {
    WeftCommand command = descriptor.create();
    return descriptor.options().stream()
        .collect(
            Collectors.toMap(
                Option::name,
                option -> option.hasStyle("suggested") ? "true" : option.text(command)));
  }

  static Map<String, String> last(Descriptor descriptor) {
    return LAST.getOrDefault(descriptor.label(), defaults(descriptor));
  }

  /** A file to write is forgotten, or the next OK would replace it, unless it is unfinished. */
  static void remember(Descriptor descriptor, Map<String, String> texts, boolean unfinished) {
    Map<String, String> kept = new HashMap<>(texts);
    kept.replaceAll(
        (name, text) -> descriptor.option(name).hasStyle("save") && !unfinished ? "" : text);
    LAST.put(descriptor.label(), kept);
  }

  /** The checked command that some texts describe. */
  static WeftCommand command(
      Descriptor descriptor, Map<String, String> texts, Function<String, Image> images) {
    WeftCommand command = descriptor.create();
    for (Option option : descriptor.options()) {
      option.parse(command, texts.getOrDefault(option.name(), ""), images);
    }
    descriptor.check(command);
    return command;
  }
}
