package weft.imagej;

import ij.IJ;
import ij.ImagePlus;
import ij.Macro;
import ij.WindowManager;
import ij.plugin.PlugIn;
import ij.plugin.frame.Recorder;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import weft.command.Descriptor;
import weft.command.ImageCommand;
import weft.command.MacroOptions;
import weft.command.PlaneCommand;
import weft.command.WeftCommand;
import weft.io.ImagePluses;
import weft.kernel.Monitor;
import weft.support.Heap;
import weft.support.OptionException;
import weft.support.WeftException;

/**
 * Runs a command from ImageJ's menu or a macro, on the caller's own thread.
 *
 * <p>SciJava's stock route runs it on another thread, where batch mode's current image is unknown;
 * it also loses results when headless, ignores misspelt options and carries on after errors.
 */
public final class Bridge implements PlugIn {
  /** Runs the command with that menu label. */
  @Override
  public void run(String label) {
    try {
      Descriptor descriptor =
          Descriptor.labelled(label)
              .orElseThrow(() -> new WeftException("Weft has no command named '" + label + "'."));
      run(descriptor);
    } catch (CancellationException e) {
      IJ.showStatus(label + " cancelled");
      throw stop();
    } catch (WeftException e) {
      throw fail(label, e);
    } catch (OutOfMemoryError e) {
      throw fail(label, Heap.exhausted(e));
    } finally {
      IJ.showProgress(1.0);
    }
  }

  private static void run(Descriptor descriptor) {
    boolean takesImage = ImageCommand.class.isAssignableFrom(descriptor.type());
    ImagePlus input = takesImage ? WindowManager.getCurrentImage() : null;
    if (takesImage && input == null) {
      throw new WeftException(
          "There is no image. Open one first, or try Plugins > Weft > Weft Open Sample.");
    }
    String options = Macro.getOptions();
    // IJ.isMacro() would be true while any macro is alive, on any thread.
    if (options == null && !IJ.macroRunning() && IJ.getInstance() != null) {
      askAndRun(descriptor, input);
    } else {
      WeftCommand command = descriptor.create();
      MacroOptions.parse(
          descriptor, command, Objects.requireNonNullElse(options, ""), OpenImages::titled);
      execute(descriptor, command, input);
      Outputs.show(descriptor, command, input);
    }
    IJ.showStatus("");
  }

  /** An option that only the run shows to be wrong brings the dialog back, as it was. */
  private static void askAndRun(Descriptor descriptor, @Nullable ImagePlus input) {
    Map<String, String> texts = Answers.last(descriptor);
    OptionException refusal = null;
    do {
      if (!texts.isEmpty()) {
        texts =
            OptionsDialog.ask(descriptor, input, texts, refusal)
                .orElseThrow(CancellationException::new);
      }
      try {
        WeftCommand command = Answers.command(descriptor, texts);
        IJ.resetEscape();
        execute(descriptor, command, input);
        Answers.remember(descriptor, texts);
        if (IJ.recording()) {
          record(descriptor, command);
        }
        Outputs.show(descriptor, command, input);
        return;
      } catch (OptionException e) {
        refusal = e;
      }
    } while (!texts.isEmpty());
    throw refusal;
  }

  private static void execute(
      Descriptor descriptor, WeftCommand command, @Nullable ImagePlus input) {
    if (command instanceof ImageCommand onImage && input != null) {
      onImage.setImage(ImagePluses.wrap(input));
    }
    if (command instanceof PlaneCommand onPlane && input != null) {
      onPlane.setShown(OpenImages.planeOf(input));
    }
    descriptor.check(command);
    IJ.showStatus(descriptor.label() + "... Esc stops it.");
    command.execute(new StatusBar());
  }

  private static void record(Descriptor descriptor, WeftCommand command) {
    for (String word : MacroOptions.words(descriptor, command)) {
      String[] parts = word.split("=", 2);
      if (parts.length == 1) {
        Recorder.recordOption(word);
      } else {
        // The recorder brackets a value with spaces itself, and escapes nothing.
        Recorder.recordOption(
            parts[0], MacroOptions.escape(descriptor.option(parts[0]).text(command)));
      }
    }
  }

  private static RuntimeException fail(String label, WeftException cause) {
    Recorder.setCommand(null);
    IJ.error(label, cause.getMessage());
    return stop();
  }

  /** The exception by which ImageJ ends a macro quietly. */
  private static RuntimeException stop() {
    Recorder.setCommand(null);
    return new RuntimeException(Macro.MACRO_CANCELED);
  }

  /** ImageJ's progress bar and Esc key. */
  private static final class StatusBar implements Monitor {
    /** A macro may run a command on a thousand files. */
    private static final Set<String> ADVISED = ConcurrentHashMap.newKeySet();

    @Override
    public void advise(String message) {
      if (ADVISED.add(message)) {
        IJ.log("Weft: " + message);
      }
    }

    @Override
    public void checkCancelled() {
      if (IJ.escapePressed()) {
        throw new CancellationException("Cancelled.");
      }
    }

    @Override
    public void progress(double fraction) {
      IJ.showProgress(fraction);
      checkCancelled();
    }

    @Override
    public void warn(String message) {
      IJ.log("Weft: " + message);
    }
  }
}
