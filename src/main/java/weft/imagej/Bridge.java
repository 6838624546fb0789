package weft.imagej;

import ij.IJ;
import ij.ImagePlus;
import ij.Macro;
import ij.WindowManager;
import ij.plugin.PlugIn;
import ij.plugin.frame.Recorder;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import weft.command.Descriptor;
import weft.command.ImageCommand;
import weft.support.Heap;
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
    Optional<String> options = MacroCall.options();
    boolean scripted = options.isPresent() || IJ.getInstance() == null;
    try {
      Descriptor descriptor =
          Descriptor.labelled(label)
              .orElseThrow(() -> new WeftException("Weft has no command named '" + label + "'."));
      ImagePlus input = inputOf(descriptor);
      if (scripted) {
        MacroCall.run(descriptor, input, options.orElse(""));
      } else {
        MenuCall.run(descriptor, input);
      }
      IJ.showStatus("");
      return;
    } catch (CancellationException e) {
      IJ.showStatus(label + " cancelled");
    } catch (WeftException e) {
      IJ.error(label, Wording.of(e, scripted));
    } catch (OutOfMemoryError e) {
      IJ.error(label, Wording.of(Heap.exhausted(e), scripted));
    } finally {
      IJ.showProgress(1.0);
    }
    Recorder.setCommand(null);
    // This ends a macro quietly. It also makes ImageJ unlock the front image, whoever is using it.
    if (scripted) {
      throw new RuntimeException(Macro.MACRO_CANCELED);
    }
  }

  private static @Nullable ImagePlus inputOf(Descriptor descriptor) {
    if (!ImageCommand.class.isAssignableFrom(descriptor.type())) {
      return null;
    }
    ImagePlus input = WindowManager.getCurrentImage();
    if (input == null) {
      throw new WeftException(
          "There is no image. Open one first, or try Plugins > Weft > Weft Open Sample.");
    }
    return input;
  }
}
