package weft.manual;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import weft.command.DenoiseCommand;
import weft.command.DenoiserCommand;
import weft.command.Descriptor;
import weft.command.FilterCommand;
import weft.command.Option;
import weft.command.WeftCommand;

/** Writes {@code docs/options.md} from the commands' own parameters. */
final class OptionTables {
  static final Path PAGE = Path.of("docs/options.md");

  private OptionTables() {}

  static String page() {
    List<Option> shared = Descriptor.of(FilterCommand.class).options();
    List<Option> denoisers =
        Descriptor.of(DenoiserCommand.class).options().stream()
            .filter(
                option -> shared.stream().noneMatch(other -> other.name().equals(option.name())))
            .toList();

    StringBuilder page =
        new StringBuilder(
                """
        # Commands and options

        An option has one name: `strength=2` in a macro, `--strength 2` on the command line. A yes/no
        option is a bare word or flag. An image is a window's title in a macro, and a file on the command
        line. `auto` follows from the noise or the preset. This page is generated from the commands.

        ## Options of every filter

        """)
            .append(table(like(shared), new DenoiseCommand()))
            .append("\n## Options of every denoiser\n\nTV Deblur and TV Inpaint have them too.\n\n")
            .append(table(like(denoisers), new DenoiseCommand()));
    for (Descriptor command : Descriptor.all()) {
      page.append("\n## ")
          .append(command.label().isEmpty() ? command.name() : command.label())
          .append("\n\n")
          .append(command.description())
          .append(
              command.name().isEmpty()
                  ? " In ImageJ only."
                  : " On the command line: `" + command.name() + "`.")
          .append('\n');
      Set<String> inherited =
          Stream.concat(
                  command.isFilter() ? shared.stream() : Stream.empty(),
                  command.create() instanceof DenoiserCommand ? denoisers.stream() : Stream.empty())
              .map(Option::name)
              .collect(Collectors.toSet());
      List<Option> own =
          command.options().stream().filter(option -> !inherited.contains(option.name())).toList();
      page.append(own.isEmpty() ? "" : "\n" + table(own, command.create()));
    }
    return page.toString();
  }

  /** An abstract command has no instance to ask for ranges, so Denoise stands in. */
  private static List<Option> like(List<Option> options) {
    return options.stream()
        .map(option -> Descriptor.of(DenoiseCommand.class).option(option.name()))
        .toList();
  }

  private static String table(List<Option> options, WeftCommand defaults) {
    StringBuilder table = new StringBuilder("| Option | Default | Meaning |\n|---|---|---|\n");
    for (Option option : options) {
      String fallback =
          option.kind() == Option.Kind.FLAG
              ? option.text(defaults).equals("true") ? "on" : "off"
              : option.isRequired()
                  ? "required"
                  : option.text(defaults).isEmpty() ? "none" : option.text(defaults);
      String choices =
          option.choices().isEmpty()
              ? ""
              : " One of `" + String.join("`, `", option.choices()) + "`.";
      table.append(
          "| `%s` | %s | %s%s |\n"
              .formatted(
                  option.name(), fallback, option.description().replace("|", "\\|"), choices));
    }
    return table.toString();
  }
}
