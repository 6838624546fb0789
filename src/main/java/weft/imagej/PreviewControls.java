package weft.imagej;

import ij.ImagePlus;
import java.awt.Checkbox;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import weft.command.FilterCommand;
import weft.image.Image;
import weft.method.Survey;
import weft.noise.Noise;
import weft.support.Text;
import weft.support.WeftException;

/** A filter dialog's two switches for its preview, and its lines about the noise. */
final class PreviewControls implements Preview.Listener {
  private static final int MOST_CHANNELS_LISTED = 4;

  private static volatile boolean wantedLastTime = true;

  private final OptionsDialog dialog;
  private final Image image;
  private final Notes notes;
  private final Checkbox wanted;
  private final Checkbox removed;
  private final Preview preview;
  private String noise = "Estimating the noise...";

  PreviewControls(OptionsDialog dialog, ImagePlus window, Image image, Notes notes) {
    this.dialog = dialog;
    this.image = image;
    this.notes = notes;
    this.wanted = dialog.addSwitch("Preview", wantedLastTime);
    this.removed = dialog.addSwitch("Preview what is removed", false);
    this.preview = new Preview(window, image, this);
  }

  /** Follows the dialog; the command is null while a value is wrong. */
  void update(@Nullable FilterCommand command) {
    wantedLastTime = wanted.getState();
    removed.setEnabled(wanted.getState());
    preview.request(wanted.getState() ? command : null, removed.getState());
  }

  void close() {
    preview.close();
  }

  @Override
  public void surveyed(Survey survey) {
    List<Noise> channels = survey.channels().stream().map(Survey.Channel::noise).toList();
    noise =
        "Estimated noise: "
            + channels.stream()
                .limit(MOST_CHANNELS_LISTED)
                .map(channel -> Text.rounded(channel.sigma(), 3))
                .collect(Collectors.joining(" / "))
            + (channels.size() > MOST_CHANNELS_LISTED ? " / ..." : "")
            + (" " + image.metadata().scale().valueUnit()).stripTrailing()
            + (channels.stream().anyMatch(channel -> channel.gain() > 0)
                ? ", rising with brightness"
                : "")
            + (channels.stream().anyMatch(channel -> channel.correlation() != 0)
                ? ", correlated"
                : "")
            + ".";
  }

  @Override
  public void report(String status) {
    notes.showNoise(noise + "\n" + status);
  }

  @Override
  public void failed(WeftException cause) {
    dialog.flag(cause);
  }
}
