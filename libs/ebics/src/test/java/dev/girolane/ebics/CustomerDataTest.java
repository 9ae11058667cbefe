package dev.girolane.ebics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CustomerDataTest {
    private final OrderName debits = CountryProfile.of("DE").name(OrderKind.CORE_DEBITS, Version.H005);
    private final OrderName statements = CountryProfile.of("DE").name(OrderKind.CAMT_053, Version.H005);

    @Test
    void aBanksOwnScopeAndVersionAreTakenForADownload() {
        OrderName listed = OrderNameBuilder.from(statements)
                .scope("BIL")
                .messageVersion("08")
                .build();

        assertThat(listing(listed).permitting(statements, false).orElseThrow().order())
                .isEqualTo(listed);
    }

    @Test
    void anUploadIsNeverSentAsAnotherPayload() {
        assertThat(Stream.of(
                        OrderNameBuilder.from(debits)
                                .scope("DE")
                                .container("XML")
                                .build(),
                        OrderNameBuilder.from(debits).option("B2B").build(),
                        OrderNameBuilder.from(debits).messageVersion("02").build()))
                .noneMatch(listed -> listing(listed).permitting(debits, true).isPresent());
    }

    private static CustomerData listing(OrderName order) {
        return new CustomerData(null, List.of(), List.of(new CustomerData.Permission(order, null)));
    }
}
