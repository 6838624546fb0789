package weft.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import weft.image.Metadata;
import weft.method.nonlocal.NonLocalMeans;
import weft.support.OptionException;
import weft.testing.Pictures;

class MacroOptionsTest {
  private static final Descriptor NLM = Descriptor.of(NonLocalMeansCommand.class);

  private static NonLocalMeansCommand parse(String options) {
    NonLocalMeansCommand command = new NonLocalMeansCommand();
    MacroOptions.parse(
        NLM, command, options, title -> Pictures.scene(2, 2).with(Metadata.titled(title)));
    return command;
  }

  @Test
  void readsNumbersChoicesFlagsAndAuto() {
    NonLocalMeansCommand command =
        parse(" patch=3.0  h=2e-9 search=auto formula=Classic residual trace=false ");
    assertThat(command.patch).isEqualTo(3);
    assertThat(command.h).isEqualTo(2e-9);
    assertThat(command.search).isNull();
    assertThat(command.formula).isEqualTo(NonLocalMeans.Formula.CLASSIC);
    assertThat(command.residual).isTrue();
    assertThat(command.trace).isFalse();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "patch=2.5",
        "patch=1e99",
        "patch=",
        "patch",
        "patch=1 patch=2",
        "h=NaN",
        "h=0x10",
        "h=1d",
        "max_h=1",
        "residual=yes",
        "example=[a"
      })
  void refusesWhatImageJWouldGuessAt(String options) {
    assertThatThrownBy(() -> parse(options))
        .isInstanceOf(OptionException.class)
        .hasMessageStartingWith(options.split("=")[0]);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "plain.tif",
        "two words",
        "sigma=3 residual",
        "[1] a [b]",
        "a]b",
        "say \"hi\" \\ there"
      })
  void aTitleStaysText(String title) {
    NonLocalMeansCommand command = parse("h=1");
    command.example = Pictures.scene(2, 2).with(Metadata.titled(title));
    NonLocalMeansCommand again = parse(String.join(" ", MacroOptions.words(NLM, command)));
    assertThat(again.example.title()).isEqualTo(title);
    assertThat(again.sigma).isNull();

    String line = MacroOptions.line(NLM, command);
    ij.macro.Program program = new ij.macro.Tokenizer().tokenize(line);
    assertThat(
            Arrays.stream(program.getSymbolTable())
                .filter(Objects::nonNull)
                .map(symbol -> symbol.str))
        .contains(String.join(" ", MacroOptions.words(NLM, command)));
  }
}
