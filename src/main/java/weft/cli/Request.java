package weft.cli;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ParseResult;
import weft.command.Descriptor;
import weft.command.FilterCommand;
import weft.command.ImageCommand;
import weft.command.MacroOptions;
import weft.command.Option;
import weft.command.WeftCommand;
import weft.image.Image;
import weft.image.PixelType;
import weft.image.Shape;
import weft.io.Charts;
import weft.io.Formats;
import weft.io.JobState;
import weft.io.Target;
import weft.io.zarr.OmeZarr;
import weft.measure.Chart;
import weft.measure.Table;
import weft.pipeline.Job;
import weft.pipeline.Pipeline;
import weft.pipeline.Progress;
import weft.pipeline.Streaming;

/** What a command line asks of each input. It holds only text, so it can travel to a cluster. */
final class Request implements Serializable {
  private static final long serialVersionUID = 1L;

  /** A TIFF past this size is written block by block, and can be resumed. */
  private static final long STREAMED_BYTES =
      Math.min(1 << 26, Runtime.getRuntime().maxMemory() / 8);

  private final String name;
  private final Map<String, String> options = new TreeMap<>();
  private final Set<String> optionFiles = new TreeSet<>();
  private final OmeZarr version;
  private final boolean resume;
  private transient @Nullable Map<String, Image> optionImages;

  Request(Descriptor descriptor, ParseResult given) {
    name = descriptor.name();
    version = OmeZarr.named("ngff", given.matchedOptionValue("--ngff", "0.4"));
    resume = given.hasMatchedOption("--resume");
    for (Option option : Flags.options(descriptor)) {
      String flag = "--" + option.name();
      if (given.hasMatchedOption(flag)) {
        String text =
            option.kind() == Option.Kind.FLAG ? "true" : given.matchedOptionValue(flag, "");
        if (option.kind() == Option.Kind.IMAGE && !text.isEmpty()) {
          text = Path.of(text).toAbsolutePath().toString();
          optionFiles.add(text);
        }
        options.put(option.name(), text);
      }
    }
  }

  /** The files that options name. */
  Set<String> optionFiles() {
    return optionFiles;
  }

  /** A new command with these options. */
  WeftCommand command() {
    Descriptor descriptor = descriptor();
    WeftCommand command = descriptor.create();
    options.forEach(
        (option, text) -> descriptor.option(option).parse(command, text, this::optionImage));
    return command;
  }

  Target target(Path path) {
    return new Target(path, version);
  }

  /** Runs the command on one input and writes its outputs. */
  Optional<Table> run(Batch.Item item, int threads, Progress progress) {
    WeftCommand command = command();
    command.limitThreads(threads);
    if (command instanceof ImageCommand onImage) {
      onImage.setImage(Formats.open(item.input()));
    }
    if (command instanceof FilterCommand filter
        && filter.canStream()
        && item.output() != null
        && streams(
            target(item.output()),
            filter.image().shape(),
            filter.options().resultType(filter.image()))) {
      Job job = Job.of(filter.method(), filter.image(), filter.options(), progress);
      filter.streaming(job, target(item.output())).run(state(item), resume, progress);
      if (filter.wantsResidual()) {
        write(
            Pipeline.residual(filter.image(), Formats.open(item.output())),
            item.beside("removed"),
            item,
            threads,
            progress);
      }
      return Optional.empty();
    }
    if (command instanceof ImageCommand onImage) {
      onImage.setImage(Formats.load(onImage.image()));
    }
    command.execute(progress);
    return save(command, item, threads, progress);
  }

  /** Writes an output whose parts others fill. */
  void spread(
      Streaming streaming, Batch.Item item, Progress progress, Streaming.Spreader spreader) {
    streaming.run(state(item), resume, progress, spreader);
  }

  /** The result is written last, so that its presence means that the input is done. */
  private Optional<Table> save(
      WeftCommand command, Batch.Item item, int threads, Progress progress) {
    Image result = null;
    Table made = null;
    boolean plotted = false;
    for (Option output : descriptor().outputs()) {
      Object value = output.get(command);
      if (value instanceof Table table) {
        made = table;
      } else if (value instanceof Chart chart && item.plot() != null) {
        Charts.writePng(chart, item.plot());
        plotted = true;
      } else if (value instanceof Image image && output.name().equals(Descriptor.RESULT)) {
        result = image;
      } else if (value instanceof Image image) {
        write(image, item.beside(output.name()), item, threads, progress);
      }
    }
    if (item.plot() != null && !plotted) {
      progress.warn("these options make no plot. A filter needs --trace for one.");
    }
    if (result != null && item.output() != null) {
      write(result, item.output(), item, threads, progress);
    }
    return Optional.ofNullable(made);
  }

  private void write(Image image, Path path, Batch.Item item, int threads, Progress progress) {
    if (streams(target(path), image.shape(), image.pixelType())) {
      Streaming.copy(image, target(path), threads).run(state(item), resume, progress);
    } else {
      Formats.write(image, path);
    }
  }

  private static boolean streams(Target target, Shape shape, PixelType type) {
    return target.isStore()
        || (target.takesParts()
            && (shape.valueCount() * type.bytes() > STREAMED_BYTES || target.isUnfinished()));
  }

  private JobState state(Batch.Item item) {
    return new JobState(
        name + " " + String.join(" ", MacroOptions.words(descriptor(), command())),
        Stream.concat(Stream.of(item.input()), optionFiles.stream().map(Path::of)).toList());
  }

  private Descriptor descriptor() {
    return Descriptor.named(name).orElseThrow();
  }

  private synchronized Image optionImage(String path) {
    if (optionImages == null) {
      optionImages = new HashMap<>();
    }
    return optionImages.computeIfAbsent(path, file -> Formats.read(Path.of(file)));
  }
}
