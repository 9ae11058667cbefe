package dev.girolane.web.input;

import dev.girolane.web.problem.Problem;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.ext.ParamConverter;
import jakarta.ws.rs.ext.ParamConverterProvider;
import jakarta.ws.rs.ext.Provider;
import java.lang.annotation.Annotation;
import java.lang.reflect.Type;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Currency;
import java.util.Map;
import java.util.stream.Stream;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.server.ExceptionUnwrapStrategy;
import org.jboss.resteasy.reactive.server.UnwrapException;
import org.jspecify.annotations.Nullable;

/** Converts a {@code @RestQuery("name")} parameter to its declared type, and refuses a bad value by that name. */
@Provider
public class QueryConverters implements ParamConverterProvider {
    private static final Map<Class<?>, Reader> READERS = Map.of(
            String.class,
            Query::text,
            Instant.class,
            Query::instant,
            LocalDate.class,
            Query::date,
            Currency.class,
            Query::currency,
            Boolean.class,
            Query::flag);

    /** Jakarta REST turns any other failure of a converter into a 404. Unwrapped again, the problem reaches the route's own mapper. */
    @UnwrapException(value = Refused.class, strategy = ExceptionUnwrapStrategy.ALWAYS)
    public static final class Refused extends WebApplicationException {
        private static final long serialVersionUID = 1L;

        Refused(Problem problem) {
            super(problem);
        }
    }

    private interface Reader {
        @Nullable
        Object read(String name, @Nullable String value);
    }

    @Override
    public <T> @Nullable ParamConverter<T> getConverter(Class<T> type, Type genericType, Annotation[] annotations) {
        Reader reader = type.isEnum() ? constantOf(type) : READERS.get(type);
        for (Annotation annotation : annotations) {
            if (reader != null
                    && annotation instanceof RestQuery query
                    && !query.value().isEmpty()) {
                return new Converter<>(query.value(), reader);
            }
        }
        return null;
    }

    private static Reader constantOf(Class<?> type) {
        return (name, value) -> Query.parse(
                name,
                value,
                text -> Stream.of(type.getEnumConstants())
                        .filter(constant -> ((Enum<?>) constant).name().equalsIgnoreCase(text))
                        .findFirst()
                        .orElseThrow(IllegalArgumentException::new),
                Mismatches.expected(type));
    }

    private record Converter<T>(String name, Reader reader) implements ParamConverter<T> {
        @Override
        @SuppressWarnings("unchecked") // The reader was chosen by the type.
        public @Nullable T fromString(@Nullable String value) {
            try {
                return (T) reader.read(name, value);
            } catch (Problem refusal) {
                throw new Refused(refusal);
            }
        }

        @Override
        public String toString(T value) {
            return String.valueOf(value);
        }
    }
}
