package dev.girolane.bench.ratios;

/** What is measured, and the share of its baseline that it is to reach. */
public enum Work {
    CREATE("Create a payment", 25),
    READ("Read a payment", 15),
    TRANSFER("A transfer's life", 6),
    REDIRECT("A redirect's life", 2);

    private final String label;
    private final int targetPercent;

    Work(String label, int targetPercent) {
        this.label = label;
        this.targetPercent = targetPercent;
    }

    String label() {
        return label;
    }

    int targetPercent() {
        return targetPercent;
    }

    /** It ends with a webhook, so much of its time is spent waiting and on no connection. */
    boolean isALife() {
        return this == TRANSFER || this == REDIRECT;
    }
}
