package weft.imagej;

import java.util.List;
import java.util.stream.Collectors;
import weft.image.Image;
import weft.kernel.Monitor;
import weft.method.Survey;
import weft.method.repair.Defect;
import weft.method.repair.Repair;
import weft.noise.Noise;
import weft.support.Text;
import weft.tool.Persistence;

/** What a dialog says about its image, in one line. */
final class Sight {
  private static final int MOST_CHANNELS_LISTED = 4;

  /** What fits on a line of the dialog. The kind of noise gives way to advice. */
  private static final int LONGEST_LINE = 72;

  private Sight() {}

  /** The noise, and if it {@code advises}, whether Denoise's time and repair would help. */
  static String of(Image image, Survey survey, boolean advises, Monitor monitor) {
    List<Noise> channels = survey.channels().stream().map(Survey.Channel::noise).toList();
    String level =
        "Estimated noise: "
            + channels.stream()
                .limit(MOST_CHANNELS_LISTED)
                .map(channel -> Text.rounded(channel.sigma(), 3))
                .collect(Collectors.joining(" / "))
            + (channels.size() > MOST_CHANNELS_LISTED ? " / ..." : "")
            + (" " + image.metadata().scale().valueUnit()).stripTrailing();
    String kind =
        (channels.stream().anyMatch(channel -> channel.gain() > 0)
                ? ", rising with brightness"
                : "")
            + (channels.stream().anyMatch(channel -> channel.correlation() != 0)
                ? ", correlated"
                : "");
    String advice = advises ? " " + advice(image, channels.get(0).sigma(), monitor) : "";
    String full = level + kind + "." + advice;
    return advises && full.length() > LONGEST_LINE ? level + "." + advice : full;
  }

  private static String advice(Image image, double sigma, Monitor monitor) {
    String defects =
        Repair.plainDefects(image, monitor).stream()
            .map(Defect::toString)
            .collect(Collectors.joining(", "));
    if (!Persistence.holds(image, sigma)) {
      return defects.isEmpty() ? "No defects seen." : "Repair would help (" + defects + ").";
    }
    if (image.shape().frames() == 1) {
      return defects.isEmpty()
          ? "If this is a movie, time would help."
          : "Repair would help, and time if a movie.";
    }
    return defects.isEmpty() ? "Time would help." : "Time and repair (" + defects + ") would help.";
  }
}
