package weft.contract;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import weft.Weft;
import weft.command.DenoiserCommand;
import weft.command.Descriptor;
import weft.command.FilterCommand;
import weft.command.MacroOptions;
import weft.image.Image;
import weft.kernel.Monitor;
import weft.pipeline.Options;
import weft.pipeline.Outcome;
import weft.testing.Pictures;

/** One filter command, run as a macro would run it. */
record Filter(Descriptor descriptor) {
  /**
   * What a command cannot run without; and for the filters of surfaces, the options under which the
   * result keeps the input's level, as the contract's rows assume.
   */
  private static final Map<String, String> REQUIRED =
      Map.of("tv-deblur", "blur=0.8", "flatten", "level=none shortest=3", "grooves", "keep=rest");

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

  /** Whether it has sigma, strength, mode and trace. */
  boolean worksFromTheNoise() {
    return descriptor.create() instanceof DenoiserCommand;
  }

  /** The options that make the command run, followed by more. */
  String options(String more) {
    return (REQUIRED.getOrDefault(name(), "") + " " + more).strip();
  }

  FilterCommand command(String options) {
    return command(options, Pictures.scene(8, 8));
  }

  private FilterCommand command(String options, Image named) {
    FilterCommand command = (FilterCommand) descriptor.create();
    MacroOptions.parse(descriptor, command, options(options), title -> named);
    descriptor.check(command);
    return command;
  }

  /** A command that has something to do on this image. A filter without sigma is not given one. */
  FilterCommand command(Image image, String options) {
    boolean needsHoles =
        !Exemption.LEAVES_HOLES.holdsFor(this) && image.metadata().selection() == null;
    Image holes =
        Pictures.of(
            image.shape().width(),
            image.shape().height(),
            (x, y) -> (x + 1) % 32 < 3 && (y + 20) % 32 < 3 ? 1 : 0);
    FilterCommand command =
        command(
            (worksFromTheNoise() ? options : options.replaceAll("sigma=\\S+", ""))
                + (needsHoles ? " mask=holes" : ""),
            holes);
    command.setImage(image);
    return command;
  }

  Image apply(Image image) {
    return apply(image, "");
  }

  Image apply(Image image, String options) {
    return (Image) outputs(image, options).get(Outcome.RESULT);
  }

  /** With the command's defaults, and other threads or tiles. */
  Image apply(Image image, UnaryOperator<Options> change) {
    FilterCommand command = command(image, "");
    return Weft.apply(command.method(), image, change.apply(command.options()));
  }

  Map<String, Object> outputs(Image image, String options) {
    FilterCommand command = command(image, options);
    command.execute(Monitor.NONE);
    Map<String, Object> outputs = new HashMap<>();
    descriptor.outputs().forEach(output -> outputs.put(output.name(), output.get(command)));
    return outputs;
  }

  @Override
  public String toString() {
    return name();
  }
}
