package dev.girolane.model.catalogue;

import dev.girolane.model.DeadLetter;
import dev.girolane.model.Topic;
import dev.girolane.model.account.AccountView;
import dev.girolane.model.consent.ConsentView;
import dev.girolane.model.customer.CustomerView;
import dev.girolane.model.debit.MandateView;
import dev.girolane.model.delivery.MessageRequest;
import dev.girolane.model.delivery.WebhookRequest;
import dev.girolane.model.erasure.Erasure;
import dev.girolane.model.feed.CollectionAccountNews;
import dev.girolane.model.feed.FeedConsentView;
import dev.girolane.model.feed.FeedView;
import dev.girolane.model.instruction.InstructionView;
import dev.girolane.model.json.Json;
import dev.girolane.model.ledger.FeeBillView;
import dev.girolane.model.ledger.JournalEntryView;
import dev.girolane.model.ledger.LedgerTransactionView;
import dev.girolane.model.order.FinancedOrderView;
import dev.girolane.model.order.PartnerInvoiceView;
import dev.girolane.model.order.PartnerOrderView;
import dev.girolane.model.order.PromotionCodeView;
import dev.girolane.model.order.ShopOrderView;
import dev.girolane.model.outbound.PayoutView;
import dev.girolane.model.outbound.RefundView;
import dev.girolane.model.payment.PaymentView;
import dev.girolane.model.schedule.CycleView;
import dev.girolane.model.schedule.ScheduleView;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Each kind of object that has events, with its topic and the record that those events carry. */
public enum ObjectKind {
    PAYMENT(Topic.PAYMENTS, PaymentView.class),
    REFUND(Topic.REFUNDS, RefundView.class),
    PAYOUT(Topic.PAYOUTS, PayoutView.class),
    FEED_CONSENT(Topic.CONSENTS, FeedConsentView.class),
    CUSTOMER(Topic.CUSTOMERS, CustomerView.class),
    MANDATE(Topic.CUSTOMERS, MandateView.class),
    SCHEDULE(Topic.SCHEDULES, ScheduleView.class),
    CYCLE(Topic.SCHEDULES, CycleView.class),
    SHOP_ORDER(Topic.ORDERS, ShopOrderView.class),
    PROMOTION_CODE(Topic.ORDERS, PromotionCodeView.class),
    PARTNER_ORDER(Topic.ORDERS, PartnerOrderView.class),
    PARTNER_INVOICE(Topic.ORDERS, PartnerInvoiceView.class),
    FINANCED_ORDER(Topic.ORDERS, FinancedOrderView.class),
    ACCOUNT(Topic.ACCOUNTS, AccountView.class),
    CONSENT(Topic.CONSENTS, ConsentView.class),
    LEDGER_TRANSACTION(Topic.LEDGER, LedgerTransactionView.class),
    JOURNAL_ENTRY(Topic.LEDGER, JournalEntryView.class),
    COLLECTION_ACCOUNT(Topic.LEDGER, CollectionAccountNews.class),
    FEE_BILL(Topic.LEDGER, FeeBillView.class),
    INSTRUCTION(Topic.INSTRUCTIONS, InstructionView.class),
    FEED(Topic.FEEDS, FeedView.class),
    WEBHOOK(Topic.DELIVERIES, WebhookRequest.class),
    MESSAGE(Topic.MESSAGES, MessageRequest.class),
    ERASURE(Topic.ERASURES, Erasure.class),
    DEAD_LETTER(Topic.DEAD_LETTERS, DeadLetter.class);

    private final Topic topic;
    private final Class<? extends Record> data;

    ObjectKind(Topic topic, Class<? extends Record> data) {
        this.topic = topic;
        this.data = data;
    }

    /** Those that programs outside the platform can subscribe to. */
    public static List<ObjectKind> published() {
        return Stream.of(values()).filter(kind -> kind.topic.isForSubscribers()).toList();
    }

    /** The published kind that an event type's first word names. */
    public static Optional<ObjectKind> of(String type) {
        return published().stream()
                .filter(kind -> type.startsWith(kind.wireName() + "."))
                .findFirst();
    }

    public String wireName() {
        return Json.name(this);
    }

    public Topic topic() {
        return topic;
    }

    public Class<? extends Record> data() {
        return data;
    }

    public List<EventType> types() {
        return Stream.of(EventType.values()).filter(type -> type.kind() == this).toList();
    }
}
