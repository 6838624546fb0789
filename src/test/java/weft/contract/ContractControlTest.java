package weft.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import weft.command.FilterCommand;
import weft.command.Option;
import weft.image.Image;
import weft.image.Metadata;
import weft.image.PixelType;
import weft.image.Shape;
import weft.kernel.Monitor;
import weft.support.OptionException;
import weft.support.WeftException;
import weft.testing.Pictures;
import weft.testing.Run;

/** What every filter must do about wrong options, limits and cancellation. */
class ContractControlTest {
  @EveryFilter
  void namesTheOptionThatIsWrong(Filter filter) {
    Map<String, String> wrong =
        new HashMap<>(
            Map.of(
                "sigam=3",
                "sigam",
                "sigma=abc",
                "sigma",
                "sigma=1,5",
                "sigma",
                "sigma=-1",
                "sigma",
                "sigma=1e999",
                "sigma",
                "strength=-1",
                "strength",
                "mode=deep",
                "mode",
                "strength",
                "strength"));
    if (!filter.worksFromTheNoise()) {
      wrong.keySet().retainAll(Set.of("sigam=3"));
    }
    for (Option option : filter.descriptor().options()) {
      if (!filter.options("").contains(option.name() + "=")) {
        switch (option.kind()) {
          case NUMBER, WHOLE -> wrong.put(option.name() + "=-7", option.name());
          case CHOICE -> wrong.put(option.name() + "=other", option.name());
          default -> {}
        }
      }
    }
    wrong.forEach(
        (options, name) -> {
          assertThatThrownBy(() -> filter.command(options), options)
              .isInstanceOf(OptionException.class)
              .hasMessageStartingWith(name + ":");
          List<String> arguments =
              new ArrayList<>(
                  List.of(filter.name(), "test-images/cell.png", "-o", "target/never.tif"));
          Arrays.stream(filter.options(options).split(" "))
              .forEach(word -> arguments.add("--" + word));
          Run run = Run.weft(arguments.toArray(String[]::new));
          assertThat(run.status()).as(options).isEqualTo(2);
          assertThat(run.err()).contains(name).doesNotContain("\tat ");
        });
  }

  @EveryFilter
  void describesEveryOption(Filter filter) {
    String help = Run.weft(filter.name(), "--help").out();
    for (Option option : filter.descriptor().options()) {
      assertThat(option.name()).matches("[a-z]+");
      assertThat(option.description()).isNotBlank();
      assertThat(help).contains("--" + option.name() + " ");
    }
  }

  @EveryFilter
  void refusesAnImageThatCannotFit(Filter filter) {
    Image huge =
        Image.of(
            new Shape(40000, 40000, 1, 100, 1),
            PixelType.UINT8,
            (plane, x, y, rows) -> Arrays.stream(rows).forEach(row -> Arrays.fill(row, 1)),
            Metadata.titled("huge"));
    assertThatThrownBy(() -> filter.apply(huge))
        .isInstanceOf(WeftException.class)
        .hasMessageContainingAll("limit", "-Xmx");
  }

  @EveryFilter
  void stopsOnEscapeAndOnAnInterrupt(Filter filter) {
    for (boolean interrupt : new boolean[] {false, true}) {
      FilterCommand command =
          filter.command(Pictures.noisy(Pictures.scene(300, 300), 10, 1), "sigma=10");
      Monitor impatient =
          new Monitor() {
            private boolean escape;

            @Override
            public void progress(double fraction) {
              escape = !interrupt;
              if (interrupt) {
                Thread.currentThread().interrupt();
              }
            }

            @Override
            public void checkCancelled() {
              if (escape) {
                throw new CancellationException();
              }
            }
          };
      assertThatThrownBy(() -> command.execute(impatient))
          .isInstanceOf(CancellationException.class);
      assertThat(Thread.interrupted()).isEqualTo(interrupt);
      assertThat(filter.descriptor().outputs()).allMatch(output -> output.get(command) == null);
      assertThat(Thread.getAllStackTraces().keySet())
          .noneMatch(thread -> thread.getName().startsWith("weft-worker"));
    }
  }
}
