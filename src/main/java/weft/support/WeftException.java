package weft.support;

/** A failure that the user can mend. The message names the thing, the cause and the way out. */
public class WeftException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  @Internal
  public WeftException(String message) {
    super(message);
  }

  @Internal
  public WeftException(String message, Throwable cause) {
    super(message, cause);
  }
}
