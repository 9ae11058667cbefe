package dev.girolane.pis.ebics;

import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.ebics.BankProtocol;
import dev.girolane.ebics.Signing;
import dev.girolane.model.files.BankOrder;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FollowOrdersTest {
    private static final Instant SENT = Instant.parse("2027-01-04T08:00:00Z");

    @ParameterizedTest
    @CsvSource({
        "UNKNOWN, GIROLANE, FILE_DOWNLOAD, TS01, UNKNOWN",
        "UNKNOWN, GIROLANE, FILE_UPLOAD, TA01, WAITING",
        "UPLOADED, GIROLANE, FILE_UPLOAD, TA01, UPLOADED",
        "UNKNOWN, GIROLANE, FILE_UPLOAD, TS01, UPLOADED",
        "AWAITING_SIGNATURE, DISTRIBUTED, FILE_UPLOAD, TS01, AWAITING_SIGNATURE",
        "UNKNOWN, GIROLANE, ORDER_HAC_FINAL_POS, , ACCEPTED",
        "UNKNOWN, ONLINE_BANKING, ORDER_HAC_FINAL_POS, , AWAITING_SIGNATURE",
        "UPLOADED, GIROLANE, ORDER_HAC_FINAL_NEG, , REFUSED"
    })
    void onlyTheBanksWordThatItNeverArrivedLetsAFileGoAgain(
            BankOrder.Status before, Signing signing, String action, String reason, BankOrder.Status after) {
        BankOrder order = new BankOrder(before, "A001", null);
        BankProtocol protocol = new BankProtocol(List.of(new BankProtocol.Step("A001", action, reason, SENT)));

        assertThat(FollowOrders.after(order, SENT, signing, protocol)
                        .orElse(order)
                        .status())
                .isEqualTo(after);
    }
}
