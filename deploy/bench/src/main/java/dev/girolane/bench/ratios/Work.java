package dev.girolane.bench.ratios;

/** What is measured, and the share of its baseline that it is to reach, or 0 if it has no such aim. */
public enum Work {
    CREATE("Create a payment", 35),
    READ("Read a payment", 15),
    TRANSFER("A transfer's life", 0),
    REDIRECT("A redirect's life", 0);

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
