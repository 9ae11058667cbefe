package dev.girolane.collections.payin.checkout;

import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.collections.core.payment.PaymentDetails;
import dev.girolane.model.PostalAddress;
import dev.girolane.money.Country;
import dev.girolane.money.CreditorReference;
import dev.girolane.money.Iban;
import dev.girolane.money.Money;
import java.util.Currency;
import java.util.Random;
import net.codecrete.qrbill.generator.QRBill;
import org.junit.jupiter.api.Test;

class SwissQrBillTest {
    @Test
    void itsCodeHasTheAccountTheAddressTheAmountAndTheReference() {
        PostalAddress address = new PostalAddress("Seestrasse", "1", "8002", "Zürich", new Country("CH"));
        PaymentDetails.Payee payee =
                new PaymentDetails.Payee("Platform", new Iban("CH9300762011623852957"), null, null, address);
        CreditorReference reference = CreditorReference.random(new Random(1));

        assertThat(QRBill.encodeQrCodeText(
                                SwissQrBill.bill(payee, new Money(4_505, Currency.getInstance("CHF")), reference))
                        .lines()
                        .filter(line -> !line.isEmpty()))
                .containsExactly(
                        "SPC",
                        "0200",
                        "1",
                        "CH9300762011623852957",
                        "S",
                        "Platform",
                        "Seestrasse",
                        "1",
                        "8002",
                        "Zürich",
                        "CH",
                        "45.05",
                        "CHF",
                        "SCOR",
                        reference.value(),
                        "EPD");
    }
}
