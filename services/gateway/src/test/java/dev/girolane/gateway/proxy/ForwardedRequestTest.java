package dev.girolane.gateway.proxy;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ForwardedRequestTest {
    @Test
    void theAddressesOfOneIpv6SubscriberAreOneCaller() {
        assertThat(ForwardedRequest.networkOf("2001:db8:0:1::5"))
                .isEqualTo(ForwardedRequest.networkOf("2001:db8:0:1:ffff::6"))
                .isNotEqualTo(ForwardedRequest.networkOf("2001:db8:0:2::5"));
        assertThat(ForwardedRequest.networkOf("192.0.2.1")).isNotEqualTo(ForwardedRequest.networkOf("192.0.2.2"));
    }
}
