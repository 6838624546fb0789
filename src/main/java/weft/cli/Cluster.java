package weft.cli;

import java.io.Serializable;
import java.util.List;
import weft.pipeline.Progress;

/** Machines that share a file system, and run numbered tasks. */
public interface Cluster extends AutoCloseable {
  /** Work that travels. It may be run twice, if a machine is lost, and must then do no harm. */
  interface Task<T extends Serializable> extends Serializable {
    /** Does one piece, and returns what it has to report. */
    List<T> run(long index);
  }

  /** Runs the pieces 0 to count - 1, and returns their different reports or throws a failure. */
  <T extends Serializable> List<T> run(long count, Task<T> task, Progress progress);

  @Override
  void close();
}
