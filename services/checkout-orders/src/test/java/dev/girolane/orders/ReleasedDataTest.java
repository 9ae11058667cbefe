package dev.girolane.orders;

import static dev.girolane.testkit.released.Documents.in;
import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.model.CloudEvent;
import dev.girolane.model.order.Bill;
import dev.girolane.model.schedule.Billing;
import dev.girolane.orders.catalogue.EntryType;
import dev.girolane.orders.financing.rules.Cart;
import dev.girolane.orders.financing.rules.FinancedOrder;
import dev.girolane.orders.partner.rules.Customer;
import dev.girolane.orders.partner.rules.PartnerOrder;
import dev.girolane.orders.partner.rules.Quote;
import dev.girolane.testkit.released.Documents;
import dev.girolane.testkit.released.ReleasedSchema;
import org.junit.jupiter.api.Test;

class ReleasedDataTest {
    @Test
    void allThatTheLastReleaseStoredIsStillRead() throws Exception {
        ReleasedSchema schema = new ReleasedSchema("checkout-orders")
                .reads(
                        entries(EntryType.LOCATION),
                        entries(EntryType.PARTNER_PRODUCT),
                        entries(EntryType.PARTNER_TERMS),
                        entries(EntryType.PRODUCT),
                        entries(EntryType.PROMOTION),
                        entries(EntryType.SCANNER),
                        entries(EntryType.SHOP),
                        entries(EntryType.TARIFF),
                        in("financed_order.applicant", FinancedOrder.People.class),
                        in("financed_order.cart", Cart.class),
                        in("financed_order.header", FinancedOrder.Header.class),
                        in("financed_order.progress", FinancedOrder.Progress.class),
                        in("partner_customer.customer_details", Customer.class),
                        in("partner_order.notes", PartnerOrder.Notes.class),
                        in("partner_order.quote", Quote.class),
                        in("pending_payment.request", Billing.PaymentRequest.class),
                        in("post_pay.bill", Bill.class),
                        in("promotion_code.bill", Bill.class),
                        in("shop_order.bill", Bill.class),
                        in("shop_order.metadata", "orders.shop.ShopOrder$Metadata"),
                        in("outbox.payload", CloudEvent.class))
                .passesOn("idempotency_key.body")
                .runs("instalments", "invoice", "payment");

        assertThat(schema.faults()).isEmpty();
    }

    private static Documents entries(EntryType<?> kind) {
        return in("catalogue_entry.fields", kind.type()).where("kind = '" + kind.storedKey() + "'");
    }
}
