package dev.girolane.psd2;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.bank.Malformed;
import dev.girolane.bank.Psu;
import dev.girolane.model.Mode;
import dev.girolane.model.account.AccountStatus;
import dev.girolane.model.account.AccountType;
import dev.girolane.model.account.KybStatus;
import dev.girolane.model.id.AccountId;
import dev.girolane.runtime.Platform;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.caller.CallerBuilder;
import java.time.Instant;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TppTest {
    private static final Platform HTTPS_ONLY =
            new Settings("https://girolane.example", "", Optional.empty(), false, false);

    private record Settings(
            String publicUrl,
            String identityUrl,
            Optional<String> serviceSecret,
            boolean allowHttp,
            boolean singleCompany)
            implements Platform {}

    private record RequestWith(String name, String value) implements Call {
        @Override
        public Optional<String> header(String wanted) {
            return Optional.of(value).filter(any -> wanted.equals(name));
        }

        @Override
        public Caller caller() {
            return CallerBuilder.caller()
                    .credential("key_1")
                    .mode(Mode.SANDBOX)
                    .scopes(Set.of())
                    .accountId(AccountId.next(Instant.EPOCH))
                    .accountType(AccountType.MERCHANT)
                    .accountNumber(1)
                    .accountName("Shop")
                    .accountStatus(AccountStatus.ACTIVE)
                    .kybStatus(KybStatus.APPROVED)
                    .everApproved(true)
                    .provenance(Caller.Provenance.UNLIMITED)
                    .build();
        }

        @Override
        public String traceparent() {
            return "";
        }

        @Override
        public String clientAddress() {
            return "";
        }

        @Override
        public String uri() {
            return "";
        }

        @Override
        public Optional<JsonNode> body() {
            return Optional.empty();
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "http://shop.example/",
                "https://user@shop.example/",
                "/back",
                "mailto:a@shop.example",
                "https://a b"
            })
    void aRedirectMustBeAnAbsoluteHttpsUrl(String url) {
        assertThatThrownBy(() ->
                        with("TPP-Redirect-URI", url).redirects(HTTPS_ONLY).ok())
                .isInstanceOf(Malformed.class)
                .hasMessageStartingWith("TPP-Redirect-URI must be");
    }

    @Test
    void aRedirectIsOptionalAndKeepsItsQuery() {
        assertThat(with("TPP-Redirect-URI", " ").redirects(HTTPS_ONLY).ok()).isNull();
        assertThat(with("TPP-Redirect-URI", "https://shop.example/?a=1")
                        .redirects(HTTPS_ONLY)
                        .ok())
                .hasToString("https://shop.example/?a=1");
    }

    @Test
    void aHolderIsMadeFromTheHeadersAndTheCaller() {
        assertThat(with("PSU-ID", "ada").psu().headers())
                .containsOnlyKeys("PSU-ID", Psu.TENANT_HEADER)
                .containsEntry("PSU-ID", "ada");
        assertThat(with("PSU-Corporate-ID", "club").psu().corporateId()).isEqualTo("club");
        assertThat(with("PSU-IP-Address", "192.0.2.1").psu().ip()).isEqualTo("192.0.2.1");
    }

    @Test
    void aHoldersAddressMustBeAnIpAddress() {
        assertThatThrownBy(() -> with("PSU-IP-Address", "shop.example").psu())
                .hasMessage("PSU-IP-Address must be an IP address.");
    }

    @Test
    void anIdIsAUuidInEitherCaseOrElseUnknown() {
        assertThat(Tpp.id("payment", "0B0E7C1A-0000-4000-8000-00000000000A"))
                .isEqualTo("0b0e7c1a-0000-4000-8000-00000000000a");
        assertThatThrownBy(() -> Tpp.id("payment", "7")).hasMessage("RESOURCE_UNKNOWN");
    }

    @Test
    void aRequestIdMayBeRepeatedOnlyWithTheSameRequest() {
        assertThatCode(() -> Tpp.requireSameRequest("one", "one")).doesNotThrowAnyException();
        assertThatThrownBy(() -> Tpp.requireSameRequest("one", "two")).hasMessage("REQUEST_ID_REUSED");
    }

    private static Tpp with(String header, String value) {
        return new HttpTpp(new RequestWith(header, value), "id");
    }
}
