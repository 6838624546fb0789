package weft.support;

/** A wrong option, as opposed to a wrong image: the command line exits with status 2. */
public final class OptionException extends WeftException {
  private static final long serialVersionUID = 1L;

  private final String option;

  /** An error whose message starts with the option's name. */
  public OptionException(String option, String problem) {
    super(option + ": " + problem);
    this.option = option;
  }

  /** The error for a value outside what {@code accepted} describes. */
  public static OptionException refusing(String option, Object value, String accepted) {
    return new OptionException(
        option, "'" + Text.of(value) + "' is not allowed. It accepts " + accepted + ".");
  }

  public String option() {
    return option;
  }
}
