package dev.girolane.gateway.route;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.model.service.Service;
import java.net.URLDecoder;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

class RoutesTest {
    @Test
    void everyPathHasExactlyOneOwnerAndNoneIsInternal() {
        assertThat(Stream.of(Service.values()).flatMap(service -> service.paths().stream()))
                .doesNotHaveDuplicates()
                .allMatch(path -> path.matches("/(?!internal|q/|q$).*[^/]"));
    }

    @Test
    void anEntryCoversWholeSegmentsOnly() {
        assertThat(Routes.ownerOf("/v1/accounts/acct_1/api-keys")).contains(Service.IDENTITY);
        assertThat(Routes.ownerOf("/v1/accountsx")).isEmpty();
    }

    @Test
    void whatIsBelowAPathCanHaveAnotherOwner() {
        assertThat(Routes.ownerOf("/v1/statements")).contains(Service.AIS_GATEWAY);
        assertThat(Routes.ownerOf("/v1/statements/")).contains(Service.AIS_GATEWAY);
        assertThat(Routes.ownerOf("/v1/statements/stm_1")).contains(Service.COLLECTIONS);
    }

    @Test
    void aPathThatNamesABankGoesToTheOwnerOfItsService() {
        assertThat(Routes.ownerOf("/psd2/banks/SANDDEFF/v1/payments/domestic")).contains(Service.PIS_GATEWAY);
        assertThat(Routes.ownerOf("/psd2/banks/SANDDEFF/v1/consents")).contains(Service.AIS_GATEWAY);
        assertThat(Routes.ownerOf("/psd2/banks/SANDDEFF/v1/card-accounts/7")).contains(Service.AIS_GATEWAY);
    }

    @Property(seed = "4", tries = 2_000)
    void aPathThatIsLetThroughMeansTheSameOnceDecodedAndNormalised(@ForAll("paths") String path) {
        if (Routes.ownerOf(path).isPresent()) {
            String read = java.nio.file.Path.of(URLDecoder.decode(URLDecoder.decode(path, UTF_8), UTF_8)
                            .replace('\\', '/')
                            .replaceAll(";[^/]*", ""))
                    .normalize()
                    .toString();
            assertThat(read).startsWith("/v1/accounts");
        }
    }

    @Provide
    Arbitrary<String> paths() {
        return Arbitraries.of(
                        "/", "/", ".", "..", "%2e", "%2E", "%2f", "%5c", "\\", ";", "%3b", "%252e", "internal", "q")
                .list()
                .ofMaxSize(8)
                .map(parts -> "/v1/accounts/" + String.join("", parts));
    }
}
