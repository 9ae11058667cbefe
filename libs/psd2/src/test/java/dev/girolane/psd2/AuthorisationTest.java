package dev.girolane.psd2;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AuthorisationTest {
    private static final URI PAGE = URI.create("https://bank.example/sign");

    @ParameterizedTest
    @CsvSource({
        "received,started,started",
        "started,finalised,finalised",
        "started,received,started",
        "started,somethingNew,started",
        "started,,started",
        "finalised,failed,finalised",
        "failed,finalised,failed",
        "exempted,started,exempted"
    })
    void onlyProgressThatIsUnderstoodChangesTheStatus(String before, @Nullable String reported, String after) {
        assertThat(in(before).withReport(reported, null).status()).isEqualTo(after);
    }

    @Test
    void aReportWithNoPageKeepsTheOneThatIsKnown() {
        assertThat(in("received")
                        .withReport("started", PAGE)
                        .withReport("started", null)
                        .page())
                .isEqualTo(PAGE);
    }

    private static Authorisation in(String status) {
        return new Authorisation("a", "s", null, List.of(), status, null, null, null, null);
    }
}
