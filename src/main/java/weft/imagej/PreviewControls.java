package weft.imagej;

import ij.ImagePlus;
import java.awt.Checkbox;
import org.jspecify.annotations.Nullable;
import weft.command.DenoiseCommand;
import weft.command.Descriptor;
import weft.command.FilterCommand;
import weft.support.WeftException;

/**
 * A filter dialog's two switches for its preview, and its lines about the image and the preview.
 */
final class PreviewControls implements Preview.Listener {
  private static final String LOOKING = "Estimating the noise...";

  private static volatile boolean wantedLastTime = true;

  private final OptionsDialog dialog;
  private final Notes notes;
  private final Checkbox wanted;
  private final Checkbox removed;
  private final Preview preview;

  private String sight = LOOKING;
  private String status = "";
  private boolean failing;

  PreviewControls(OptionsDialog dialog, Descriptor descriptor, ImagePlus window, Notes notes) {
    this.dialog = dialog;
    this.notes = notes;
    this.wanted = dialog.addSwitch("Preview", wantedLastTime);
    this.removed = dialog.addSwitch("Preview what is removed", false);
    this.preview = new Preview(window, descriptor.type() == DenoiseCommand.class, this);
  }

  /** Follows the dialog; the command is null while a value is wrong. */
  void update(@Nullable FilterCommand command) {
    // The dialog has its own error to show.
    failing &= command != null;
    wantedLastTime = wanted.getState();
    removed.setEnabled(wanted.getState());
    preview.request(wanted.getState() ? command : null, removed.getState());
  }

  Preview preview() {
    return preview;
  }

  @Override
  public void saw(String text) {
    sight = text;
    show();
  }

  @Override
  public void report(String text) {
    if (failing) {
      failing = false;
      dialog.flag(null);
    }
    status = text;
    show();
  }

  @Override
  public void failed(WeftException cause) {
    sight = sight.equals(LOOKING) ? "" : sight;
    status = "There is no preview.";
    show();
    failing = dialog.flagUnlessRefused(cause);
  }

  private void show() {
    notes.showNoise(sight + "\n" + status);
  }
}
