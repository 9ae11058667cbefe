package dev.girolane.portal.search;

import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.model.id.Ids;
import dev.girolane.portal.page.Formats;
import java.time.Instant;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IdStartTest {
    @Test
    void anIdIsFoundAsAPageShortensIt() {
        String id = Ids.next("pay", Instant.parse("2027-01-01T00:00:00Z"));

        assertThat(Stream.of(
                                id,
                                id.toUpperCase(Locale.ROOT),
                                Formats.shortId(id),
                                Formats.shortId(id).replace("…", "..."))
                        .map(typed -> IdStart.parse(typed).orElseThrow()))
                .allSatisfy(start -> {
                    assertThat(id).startsWith(start.text()).isLessThan(start.upperBound());
                    assertThat(start.upperBound()).hasSameSizeAs(id);
                });
    }

    @Test
    void theBoundIsTheNextIdAndCarriesOver() {
        assertThat(new IdStart("re", "1jv7k3m9").upperBound()).isEqualTo("re_1jv7k3ma" + "0".repeat(23));
        assertThat(new IdStart("re", "1jv7k3zz").upperBound()).isEqualTo("re_1jv7k4" + "0".repeat(25));
        assertThat(new IdStart("re", "zzzzzzzz").upperBound()).isNull();
    }

    @ParameterizedTest
    @ValueSource(strings = {"order-1001", "pay_1", "pay_1jv7k3m9/../x", ""})
    void otherTextIsNoId(String typed) {
        assertThat(IdStart.parse(typed)).isEmpty();
    }
}
