package dev.girolane.model;

import java.time.Duration;

/** Every Kafka topic. Those for subscribers exist once for each mode; internal ones carry both modes. */
public enum Topic {
    PAYMENTS("payments", true),
    REFUNDS("refunds", true),
    PAYOUTS("payouts", true),
    ORDERS("orders", true),
    SCHEDULES("schedules", true),
    CUSTOMERS("customers", true),
    ACCOUNTS("accounts", true),
    CONSENTS("consents", true),
    LEDGER("ledger", true),
    INSTRUCTIONS("instructions", false),
    FEEDS("feeds", false),
    DELIVERIES("deliveries", false),
    MESSAGES("messages", false),
    ERASURES("erasures", false),
    DEAD_LETTERS("dead-letters", false);

    /** Room for the largest request, with every character escaped. */
    public static final int MAX_RECORD_BYTES = 4 * 1024 * 1024;

    private final String subject;
    private final boolean forSubscribers;

    Topic(String subject, boolean forSubscribers) {
        this.subject = subject;
        this.forSubscribers = forSubscribers;
    }

    public String nameIn(Mode mode) {
        String scope = !forSubscribers ? "internal." : mode == Mode.SANDBOX ? "sandbox." : "";
        return "girolane." + scope + subject + ".v1";
    }

    public boolean isForSubscribers() {
        return forSubscribers;
    }

    public Duration retention() {
        return Duration.ofDays(forSubscribers || this == DEAD_LETTERS ? 30 : 7);
    }
}
