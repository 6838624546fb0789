package weft.pipeline;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import weft.image.Image;
import weft.io.common.BadFile;
import weft.io.common.PartFile;
import weft.kernel.Blocks;
import weft.method.Plan;

/** Leaves a run's images in memory. A large result between two steps goes to a temporary file. */
public final class MemorySink implements Sink {
  private final Set<String> warnings = ConcurrentHashMap.newKeySet();
  private final List<Path> kept = new ArrayList<>();
  private @Nullable Path folder;

  @Override
  public void requireRoom(Image result) {
    Held.requireRoom(result);
  }

  @Override
  public Transfer keep(int step, Image image) {
    if (!Held.needsDisk(image)) {
      return Held.inMemory(image);
    }
    try {
      if (folder == null) {
        folder = Files.createTempDirectory("weft");
        folder.toFile().deleteOnExit();
      }
      Path place = folder.resolve("step" + step);
      kept.add(place);
      // For Ctrl-C, which closes nothing.
      PartFile.filesOf(place).forEach(file -> file.toFile().deleteOnExit());
      PartFile file = PartFile.at(place, image, Blocks.of(image).lattice());
      file.begin("");
      return new Transfer(image, file, null);
    } catch (IOException e) {
      throw BadFile.named(Path.of(System.getProperty("java.io.tmpdir")), e);
    }
  }

  @Override
  public Transfer deliver(String name, Image image) {
    return Held.inMemory(image);
  }

  @Override
  public Plan plan(int step, Supplier<Plan> planner) {
    return planner.get();
  }

  @Override
  public void record(String warning) {
    warnings.add(warning);
  }

  @Override
  public Set<String> warnings() {
    return warnings;
  }

  @Override
  public void conclude() {}

  @Override
  public void close() {
    try {
      for (Path place : kept) {
        PartFile.discard(place);
      }
      if (folder != null) {
        Files.delete(folder);
      }
    } catch (IOException e) {
      throw BadFile.named(Objects.requireNonNull(folder), e);
    }
  }
}
