package weft;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import weft.command.Descriptor;
import weft.command.FilterCommand;
import weft.command.Option;
import weft.command.WeftCommand;
import weft.kernel.transform.Transform;
import weft.support.Internal;
import weft.support.Text;
import weft.support.WeftException;
import weft.testing.Run;

/**
 * Holds every released name: Java signatures, command labels, options, defaults and flags.
 *
 * <p>A line of the record may never be changed or removed. Add the lines of new names to it.
 */
class PublicSurfaceTest {
  private static final Path RECORD = Path.of("src/test/resources/public-surface.txt");
  private static final Pattern OUR_TYPE =
      Pattern.compile("weft(\\.[a-z]+)*\\.[A-Z][\\w$]*(?![\\w$(]|\\.\\w)");
  private static final Pattern FLAG = Pattern.compile("(?m)^ +(?:-\\w, )?(--[a-z-]+)");

  private final Set<String> lines = new TreeSet<>();
  private final Set<Class<?>> seen = new HashSet<>();

  @Test
  void noReleasedNameIsRemovedOrChanged() throws IOException, ClassNotFoundException {
    for (Class<?> root : List.of(Weft.class, WeftException.class, Transform.class)) {
      addType(root);
    }
    for (Descriptor command : Descriptor.all()) {
      addCommand(command);
    }
    for (String word : List.of("macro", "install", "spark")) {
      addFlags(word);
    }
    List<String> recorded = Files.readAllLines(RECORD);
    Path current = Files.write(Path.of("target/public-surface.txt"), lines);
    assertThat(recorded.stream().filter(line -> !lines.contains(line)))
        .as("released, and now gone")
        .isEmpty();
    assertThat(lines.stream().filter(line -> !recorded.contains(line)))
        .as("new: mark them @Internal, or copy %s to %s", current, RECORD)
        .isEmpty();
  }

  private void addCommand(Descriptor command) throws ClassNotFoundException {
    String key = command.type().getName();
    lines.add(
        key
            + " is ["
            + command.name()
            + "] on the command line and ["
            + command.label()
            + "] in macros");
    WeftCommand defaults = command.create();
    for (Option option : command.options()) {
      lines.add(
          key
              + " option "
              + option.name()
              + " "
              + Text.of(option.kind())
              + " default ["
              + option.text(defaults)
              + "]");
      option
          .choices()
          .forEach(choice -> lines.add(key + " option " + option.name() + " accepts " + choice));
    }
    command.outputs().forEach(output -> lines.add(key + " output " + output.name()));
    if (!command.name().isEmpty()) {
      addFlags(command.name());
    }
    if (defaults instanceof FilterCommand filter) {
      if (command.name().equals("tv-deblur")) {
        command.option("blur").set(filter, 1.0);
      }
      addType(filter.method().getClass());
    }
  }

  private void addFlags(String word) {
    Run help = Run.weft(word, "--help");
    assertThat(help.status()).as(word).isZero();
    lines.add("weft " + word);
    FLAG.matcher(help.out())
        .results()
        .forEach(flag -> lines.add("weft " + word + " " + flag.group(1)));
  }

  /** A type, its public members, and every type of ours that they name. */
  private void addType(Class<?> type) throws ClassNotFoundException {
    if (!seen.add(type)) {
      return;
    }
    lines.add(type.toGenericString());
    List<String> members = new ArrayList<>();
    Stream.<Executable>concat(
            Arrays.stream(type.getDeclaredMethods()), Arrays.stream(type.getDeclaredConstructors()))
        .filter(
            member ->
                Modifier.isPublic(member.getModifiers())
                    && !member.isSynthetic()
                    && !member.isAnnotationPresent(Internal.class))
        .forEach(member -> members.add(member.toGenericString()));
    Arrays.stream(type.getDeclaredFields())
        .filter(
            field ->
                Modifier.isPublic(field.getModifiers())
                    && !field.isAnnotationPresent(Internal.class))
        .forEach(field -> members.add(field.toGenericString()));
    lines.addAll(members);
    for (String member : members) {
      for (Matcher named = OUR_TYPE.matcher(member); named.find(); ) {
        addType(Class.forName(named.group()));
      }
    }
  }
}
