package weft.benchmark;

import java.io.IOException;

/**
 * One part of the benchmark. It prints a heading and Markdown tables for {@code docs/figures.md}.
 */
interface Section {
  void run(Bench bench) throws IOException;
}
