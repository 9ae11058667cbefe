package dev.girolane.gateway.proxy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TrustedProxiesTest {
    private final TrustedProxies proxies =
            new TrustedProxies(Optional.of(List.of("10.0.0.0/8", " 192.0.2.1", "fd00::/8")));

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
      198.51.100.7 | 203.0.113.9                     | 198.51.100.7
      10.1.2.3     | 203.0.113.9                     | 203.0.113.9
      10.1.2.3     | 1.1.1.1, 203.0.113.9, 192.0.2.1 | 203.0.113.9
      10.1.2.3     | 203.0.113.9:4711                | 203.0.113.9
      fd00::1      | [2001:db8::1]:443               | 2001:db8:0:0:0:0:0:1
      10.1.2.3     | 203.0.113.9, localhost          | 10.1.2.3
      192.0.2.2    | 203.0.113.9                     | 192.0.2.2
      """)
    void theClientIsTheFirstStrangerFromTheRight(String peer, String header, String client) {
        assertThat(proxies.clientOf(peer, List.of(header))).isEqualTo(client);
    }

    @ParameterizedTest
    @ValueSource(strings = {"proxy.example", "10.0.0.0/33", "10.0.0.0/x"})
    void aSettingThatIsNoNetworkStopsTheStart(String setting) {
        assertThatThrownBy(() -> new TrustedProxies(Optional.of(List.of(setting))))
                .hasMessageContaining(setting);
    }
}
