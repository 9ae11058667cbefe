package dev.girolane.webhooks.destination;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.girolane.destination.Destinations;
import dev.girolane.web.problem.Problem;
import dev.girolane.webhooks.harness.StubResolver;
import java.io.IOException;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Only looks at names and addresses, with a stub resolver. Nothing is connected to. */
class DestinationsTest {
    private final StubResolver names = new StubResolver();
    private final Destinations destinations = new Destinations(names, Optional.empty());

    @ParameterizedTest
    @ValueSource(
            strings = {
                "127.0.0.1",
                "127.1",
                "2130706433",
                "0x7f000001",
                "0X7F.0.0.1",
                "0177.0.0.1",
                "017700000001",
                "127.0.0.1.",
                "0",
                "0.0.0.0",
                "999.1.1.1",
                "169.254.0.7",
                "[::1]",
                "[::]",
                "[0:0:0:0:0:0:0:1]",
                "[::ffff:127.0.0.1]",
                "[::ffff:7f00:1]",
                "[::127.0.0.1]",
                "[64:ff9b::a00:1]",
                "[2002:7f00:1::]",
                "[fe80::1%25eth0]",
                "[fd00::7]",
                "[:::]",
                "::1"
            })
    void refusesEverySpellingOfAPrivateAddress(String host) {
        assertThatThrownBy(
                        () -> destinations.checkForSaving("url", host).await().indefinitely())
                .isInstanceOf(Problem.class);
    }

    @Test
    void refusesANameWithOnePrivateAddressAmongPublicOnes() throws IOException {
        names.point("mixed.test", "203.0.113.9", "10.0.0.1");
        assertThatThrownBy(() -> destinations.resolve("mixed.test").await().indefinitely())
                .isInstanceOf(Destinations.Refused.class);
    }

    @ParameterizedTest
    @ValueSource(strings = {"203.0.113.9", "[2001:db8::1]", "public.test", "3m.test", "not-yet-known.test"})
    void letsPublicAndUnknownHostsBeSaved(String host) throws IOException {
        names.point("public.test", "203.0.113.9");
        assertThatCode(() -> destinations.checkForSaving("url", host).await().indefinitely())
                .doesNotThrowAnyException();
    }
}
