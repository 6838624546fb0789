package weft.imagej;

import weft.support.WeftException;

/** Puts messages that name the command line's flags into ImageJ's terms. */
final class Wording {
  private Wording() {}

  /** A macro resumes with an option. From the menu, the next run asks. */
  static String of(WeftException error, boolean scripted) {
    String message =
        String.valueOf(error.getMessage())
            .replace("start afresh with --overwrite", "start afresh, without resuming")
            .replace("Start afresh with --overwrite", "Start afresh, without resuming");
    return of(scripted ? message : message.replaceAll(",? with --resume", " to resume"));
  }

  static String of(String message) {
    return message
        .replaceAll(" \\(--[a-z]+\\)", "")
        .replaceAll("(?<=^| )--([a-z]+)(?=[ .,:]|$)", "the option $1");
  }
}
