package weft.batch.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import weft.support.Text;

/** How many files ended in each way, and why. It keeps a few names, however many there are. */
public final class Summary {
  private static final int MOST_NAMES = 12;
  private static final int MOST_REASONS = 20;

  private final int[] counts = new int[Status.values().length];
  private final Map<Status, Map<String, Group>> reasons = new EnumMap<>(Status.class);
  private int warned;

  /** The files that ended for one reason. */
  private static final class Group {
    private final List<String> names = new ArrayList<>();
    private int count;

    void add(String name) {
      if (count++ < MOST_NAMES) {
        names.add(name);
      }
    }

    @Override
    public String toString() {
      return String.join(", ", names)
          + (count > names.size() ? " and " + (count - names.size()) + " more" : "");
    }
  }

  public void add(Row row) {
    counts[row.status().ordinal()]++;
    warned += row.status() != Status.FAILED && !row.evidence().warnings().isEmpty() ? 1 : 0;
    if (!row.reason().isEmpty()) {
      Map<String, Group> groups =
          reasons.computeIfAbsent(row.status(), status -> new LinkedHashMap<>());
      String reason =
          groups.size() < MOST_REASONS || groups.containsKey(row.reason())
              ? row.reason()
              : "other reasons, which --report gives.";
      groups.computeIfAbsent(reason, first -> new Group()).add(row.label());
    }
  }

  public int count(Status status) {
    return counts[status.ordinal()];
  }

  /** The number of rows. */
  public int total() {
    return Arrays.stream(counts).sum();
  }

  /** The counts, in one sentence. */
  public String counts() {
    return String.format(
        Locale.ROOT,
        "%d done, %d kept from before, %d skipped, %d failed.%s",
        count(Status.DONE),
        count(Status.KEPT),
        count(Status.SKIPPED),
        count(Status.FAILED),
        warned == 0 ? "" : " " + warned + (warned == 1 ? " has" : " have") + " warnings.");
  }

  /** A line for each reason, with its files; the failures last. */
  public List<String> reasons() {
    List<String> lines = new ArrayList<>();
    reasons.forEach(
        (status, groups) ->
            groups.forEach(
                (reason, group) -> lines.add(Text.of(status) + " " + group + ": " + reason)));
    return lines;
  }
}
