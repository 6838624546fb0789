package weft.command;

import org.scijava.command.Command;
import weft.pipeline.Progress;
import weft.support.Internal;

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
  static final String ADVANCED = "advanced";

  /** The style of a yes/no option that a dialog starts with ticked; a macro must still name it. */
  static final String SUGGESTED = "suggested";

  /** How many threads the command may use. It is the host's choice, and changes no result. */
  private int threads = Runtime.getRuntime().availableProcessors();

  WeftCommand() {}

  /** Throws an {@code OptionException} if the options are wrong whatever the image. */
  public void check() {}

  /** Does the work and sets the outputs. */
  public abstract void execute(Progress progress);

  @Override
  public final void run() {
    check();
    execute(Progress.NONE);
  }

  public final void limitThreads(int limit) {
    threads = limit;
  }

  final int threads() {
    return threads;
  }

  /** The call that repeats this run. */
  final String macroLine() {
    return MacroOptions.line(Descriptor.of(getClass()), this);
  }
}
