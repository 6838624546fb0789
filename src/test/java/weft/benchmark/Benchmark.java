package weft.benchmark;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Runs Weft and its peers side by side, and prints the tables of {@code docs/figures.md}.
 *
 * <p>The arguments name the sections to run; without any, all run.
 */
public final class Benchmark {
  private Benchmark() {}

  private static Map<String, Section> sections() {
    Map<String, Section> sections = new LinkedHashMap<>();
    sections.put("quality", new QualitySection());
    sections.put("denoise", new DenoiseSection());
    sections.put("noise", new NoiseSection());
    sections.put("time", new TimeSection());
    sections.put("repair", new RepairSection());
    sections.put("choosing", new ChoosingSection());
    sections.put("diffusion", new DiffusionSection());
    sections.put("tv", new TotalVariationSection());
    sections.put("speed", new SpeedSection());
    sections.put("released", SpeedSection::againstReleased);
    sections.put("chains", SpeedSection::chains);
    sections.put("scaling", new ScalingSection());
    sections.put("kernels", new KernelSection());
    sections.put("surfaces", new SurfaceSection());
    sections.put("metrology", new MetrologySection());
    sections.put("metrology-speed", new MetrologySpeedSection());
    sections.put("transforms", new TransformSection());
    sections.put("preview", new PreviewSection());
    sections.put("batch", new BatchSection());
    sections.put("large", new LargeSection());
    return sections;
  }

  /** Runs the sections. */
  public static void main(String[] arguments) throws IOException {
    System.setProperty("java.awt.headless", "true");
    Map<String, Section> sections = sections();
    List<String> chosen =
        arguments.length > 0 ? List.of(arguments) : List.copyOf(sections.keySet());
    if (!sections.keySet().containsAll(chosen)) {
      System.err.println("The sections are " + sections.keySet());
      System.exit(2);
    }
    try (Bench bench = new Bench()) {
      for (String name : chosen) {
        try {
          sections.get(name).run(bench);
        } catch (org.opentest4j.TestAbortedException missing) {
          System.out.println("\nSkipped " + name + ": " + missing.getMessage());
        }
      }
    }
  }
}
