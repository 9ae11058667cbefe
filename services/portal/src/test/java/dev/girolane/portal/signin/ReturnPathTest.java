package dev.girolane.portal.signin;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReturnPathTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "//shop.example",
                "https://shop.example/portal",
                "/portal/../v1/me",
                "/portal\r\nX: y",
                "/portal/sign-in",
                "/portalx"
            })
    void aSignInNeverEndsOutsideThePortal(String path) {
        assertThat(SignInResource.ownPage(path)).isEqualTo("/portal");
    }

    @Test
    void aSignInEndsOnThePageThatWasAskedFor() {
        assertThat(SignInResource.ownPage("/portal/payments?status=failed"))
                .isEqualTo("/portal/payments?status=failed");
    }
}
