package dev.girolane.destination;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The rules only look at an address; nothing is connected to. */
class AddressRulesTest {
    @ParameterizedTest
    @CsvSource({
        "127.0.0.1,false",
        "10.1.2.3,false",
        "172.31.0.1,false",
        "192.168.0.1,false",
        "169.254.0.7,false",
        "100.64.0.1,false",
        "0.0.0.0,false",
        "::1,false",
        "fd00::1,false",
        "fe80::1,false",
        "::ffff:10.0.0.1,false",
        "203.0.113.9,true",
        "172.32.0.1,true",
        "2001:db8::1,true"
    })
    void permitsOnlyPublicAddresses(String literal, boolean permitted) throws UnknownHostException {
        assertThat(new AddressRules(List.of()).permits(InetAddress.getByName(literal)))
                .isEqualTo(permitted);
    }

    @Test
    void permitsWhatTheOperatorAllowsAndNoMore() throws UnknownHostException {
        AddressRules rules = new AddressRules(List.of("10.1.0.0/16"));

        assertThat(rules.permits(InetAddress.getByName("10.1.2.3"))).isTrue();
        assertThat(rules.permits(InetAddress.getByName("10.2.0.1"))).isFalse();
    }
}
