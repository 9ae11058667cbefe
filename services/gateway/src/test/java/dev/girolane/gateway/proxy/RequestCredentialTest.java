package dev.girolane.gateway.proxy;

import static org.assertj.core.api.Assertions.assertThat;

import io.vertx.core.buffer.Buffer;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RequestCredentialTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
      {"amount":1,"api_key":"k"}                     | k
      {"nested":{"api_key":"x"},"l":[1],"api_key":"k"} | k
      {"nested":{"api_key":"x"}}                     |
      {"api_key":7}                                  |
      {"amount":                                     |
      ["api_key"]                                    |
      """)
    void aKeyInABodyIsItsOwnTopLevelField(String body, String key) {
        assertThat(RequestCredential.inBody(Buffer.buffer(body))).isEqualTo(key);
    }
}
