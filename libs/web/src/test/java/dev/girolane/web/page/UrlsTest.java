package dev.girolane.web.page;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UrlsTest {
    @ParameterizedTest
    @CsvSource({
        "https://shop.example/a,https://shop.example/a?r=x%26y%20%23",
        "https://shop.example/a?,https://shop.example/a?r=x%26y%20%23",
        "https://shop.example/a?b=1#c?d,https://shop.example/a?b=1&r=x%26y%20%23#c?d",
        "https://shop.example/#/a?b,https://shop.example/?r=x%26y%20%23#/a?b"
    })
    void aParameterJoinsTheQueryAndLeavesTheRest(URI url, String expected) {
        assertThat(Urls.withParameter(url, "r", "x&y #")).hasToString(expected);
    }
}
