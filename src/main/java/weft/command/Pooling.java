package weft.command;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import weft.kernel.Monitor;
import weft.measure.Table;
import weft.support.Internal;

/** A tool that can write one file for all the inputs of a batch. Alone, it writes that itself. */
@Internal
public interface Pooling {
  /** The file, if one was asked for. */
  Optional<Path> pooledFile();

  /** Has the tool write nothing for its one input, since the batch will call {@link #pool}. */
  void leaveToBatch();

  /** Writes the file from the tables of all inputs, in place of any that is there. */
  void pool(List<Table> tables, Monitor monitor);
}
