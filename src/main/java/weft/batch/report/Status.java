package weft.batch.report;

/** The ways in which a file can end. */
public enum Status {
  DONE,
  /** An earlier run's result is there. */
  KEPT,
  /** It is no image, or a folder that was not searched. */
  SKIPPED,
  FAILED
}
