package weft.imagej.entry;

import java.util.Collection;
import org.jspecify.annotations.Nullable;
import org.scijava.Priority;
import org.scijava.convert.AbstractConverter;
import org.scijava.convert.Converter;
import org.scijava.module.Module;
import org.scijava.module.process.AbstractPreprocessorPlugin;
import org.scijava.module.process.PreprocessorPlugin;
import org.scijava.plugin.Plugin;
import weft.imagej.Converters;
import weft.imagej.Defaults;

/** The plugins that SciJava creates as it starts. On a Java that is too old, they do nothing. */
public final class Plugins {
  private Plugins() {}

  /** See {@link Defaults}. */
  @Plugin(type = PreprocessorPlugin.class, priority = Priority.EXTREMELY_HIGH)
  public static final class KeepDefaults extends AbstractPreprocessorPlugin {
    @Override
    public void process(Module module) {
      if (Entry.javaSuffices()) {
        Defaults.keep(module);
      }
    }
  }

  /** See {@link Converters.FromImagePlus}. */
  @Plugin(type = Converter.class, priority = Priority.HIGH)
  public static final class FromImagePlus extends Deferred {}

  /** See {@link Converters.FromInterval}. */
  @Plugin(type = Converter.class)
  public static final class FromInterval extends Deferred {}

  /** See {@link Converters.ToImagePlus}. */
  @Plugin(type = Converter.class, priority = Priority.HIGH)
  public static final class ToImagePlus extends Deferred {}

  /** See {@link Converters.ToChoice}. */
  @Plugin(type = Converter.class, priority = Priority.HIGH)
  public static final class ToChoice extends Deferred {}

  /** Stands for the class of the same name in {@link Converters}. */
  abstract static class Deferred extends AbstractConverter<Object, Object> {
    private @Nullable Converter<Object, Object> real;

    @Override
    public boolean canConvert(@Nullable Class<?> source, @Nullable Class<?> target) {
      return Entry.javaSuffices() && real().canConvert(source, target);
    }

    @Override
    public <T> T convert(Object source, Class<T> target) {
      return real().convert(source, target);
    }

    @Override
    public void populateInputCandidates(Collection<Object> candidates) {
      if (Entry.javaSuffices()) {
        real().populateInputCandidates(candidates);
      }
    }

    @Override
    public Class<Object> getInputType() {
      return Entry.javaSuffices() ? real().getInputType() : nothing();
    }

    @Override
    public Class<Object> getOutputType() {
      return Entry.javaSuffices() ? real().getOutputType() : nothing();
    }

    @SuppressWarnings("unchecked") // SciJava uses a converter's types only as classes.
    private static Class<Object> nothing() {
      return (Class<Object>) (Class<?>) Deferred.class;
    }

    @SuppressWarnings("unchecked") // The same.
    private synchronized Converter<Object, Object> real() {
      if (real == null) {
        try {
          String name = Converters.class.getName() + "$" + getClass().getSimpleName();
          real =
              (Converter<Object, Object>)
                  Class.forName(name).asSubclass(Converter.class).getConstructor().newInstance();
        } catch (ReflectiveOperationException e) {
          throw new IllegalStateException(e);
        }
        real.setContext(context());
      }
      return real;
    }
  }
}
