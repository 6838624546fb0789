package weft.imagej;

import java.util.stream.Collectors;
import weft.image.Image;
import weft.kernel.Monitor;
import weft.method.Survey;
import weft.method.repair.Defect;
import weft.method.repair.Repair;
import weft.tool.Persistence;

/** What a dialog says about its image, in one line. */
final class Sight {

  /** What fits on a line of the dialog. The kind of noise gives way to advice. */
  private static final int LONGEST_LINE = 72;

  private Sight() {}

  /** The noise, and if it {@code advises}, whether Denoise's time and repair would help. */
  static String of(Image image, Survey survey, boolean advises, Monitor monitor) {
    String noise = "Estimated noise: " + survey.summary(image.metadata().scale().valueUnit());
    if (!advises) {
      return noise + ".";
    }
    String advice = ". " + advice(image, survey.channels().get(0).noise().sigma(), monitor);
    return (noise.length() + advice.length() > LONGEST_LINE ? noise.split(",")[0] : noise) + advice;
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
