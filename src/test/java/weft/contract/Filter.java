package weft.contract;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import weft.Weft;
import weft.command.Descriptor;
import weft.command.FilterCommand;
import weft.command.MacroOptions;
import weft.image.Image;
import weft.pipeline.Options;
import weft.pipeline.Progress;
import weft.testing.Pictures;

/** One filter command, run as a macro would run it. */
record Filter(Descriptor descriptor) {
  /** What a command cannot run without. */
  private static final Map<String, String> REQUIRED = Map.of("tv-deblur", "blur=0.8");

  /** Every filter command, or the one that {@code -Dweft.command} names. */
  static List<Filter> all() {
    String only = System.getProperty("weft.command", "");
    return Descriptor.all().stream()
        .filter(Descriptor::isFilter)
        .filter(command -> only.isEmpty() || command.name().equals(only))
        .map(Filter::new)
        .toList();
  }

  String name() {
    return descriptor.name();
  }

  /** The options that make the command run, followed by more. */
  String options(String more) {
    return (REQUIRED.getOrDefault(name(), "") + " " + more).strip();
  }

  FilterCommand command(String options) {
    FilterCommand command = (FilterCommand) descriptor.create();
    MacroOptions.parse(descriptor, command, options(options), title -> Pictures.scene(8, 8));
    descriptor.check(command);
    return command;
  }

  Image apply(Image image) {
    return apply(image, "");
  }

  Image apply(Image image, String options) {
    return (Image) outputs(image, options).get(Descriptor.RESULT);
  }

  /** With the command's defaults, and other threads or tiles. */
  Image apply(Image image, UnaryOperator<Options> change) {
    FilterCommand command = command("");
    return Weft.apply(command.method(), image, change.apply(command.options()));
  }

  Map<String, Object> outputs(Image image, String options) {
    FilterCommand command = command(options);
    command.setImage(image);
    command.execute(Progress.NONE);
    Map<String, Object> outputs = new HashMap<>();
    descriptor.outputs().forEach(output -> outputs.put(output.name(), output.get(command)));
    return outputs;
  }

  @Override
  public String toString() {
    return name();
  }
}
