package dev.girolane.web.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.girolane.model.Mode;
import dev.girolane.runtime.ProblemBody.FieldError;
import dev.girolane.web.problem.Problem;
import java.lang.reflect.Field;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Currency;
import org.jboss.resteasy.reactive.RestQuery;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QueryConvertersTest {
    static final class Filter {
        @RestQuery("mode")
        Mode mode;

        @RestQuery("since")
        Instant since;

        @RestQuery("day")
        LocalDate day;

        @RestQuery("currency")
        Currency currency;

        @RestQuery("preview")
        Boolean preview;

        @RestQuery("text")
        String text;
    }

    @ParameterizedTest
    @CsvSource({
        "mode,Live,LIVE",
        "since,2027-03-01,2027-03-01T00:00:00Z",
        "since,2027-03-01T12:00:00 01:00,2027-03-01T11:00:00Z",
        "day,2027-03-01,2027-03-01",
        "currency,EUR,EUR",
        "preview,TRUE,true",
        "text,a b,a b"
    })
    void aValueIsReadAsPeopleTypeIt(String name, String typed, String read) throws NoSuchFieldException {
        assertThat(convert(name, typed)).hasToString(read);
    }

    @ParameterizedTest
    @CsvSource({
        "mode,test",
        "since,yesterday",
        "since,1969-12-31",
        "day,2027-02-30",
        "currency,EURO",
        "preview,yes",
        "preview,0",
        "text,a\uD800b"
    })
    void aBadOneIsRefusedByItsName(String name, String typed) {
        assertThatThrownBy(() -> convert(name, typed))
                .cause()
                .isInstanceOfSatisfying(
                        Problem.class,
                        problem -> assertThat(problem.errors())
                                .extracting(FieldError::field)
                                .containsExactly(name));
    }

    private static Object convert(String name, String value) throws NoSuchFieldException {
        Field field = Filter.class.getDeclaredField(name);
        return new QueryConverters()
                .getConverter(field.getType(), field.getGenericType(), field.getAnnotations())
                .fromString(value);
    }
}
