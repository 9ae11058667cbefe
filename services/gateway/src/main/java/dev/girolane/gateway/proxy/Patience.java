package dev.girolane.gateway.proxy;

import java.time.Duration;

/** How long one connection has kept the gateway waiting, counted in looks at it. */
final class Patience {
    static final Duration BETWEEN_LOOKS = Duration.ofSeconds(2);

    private static final Duration FOR_FIRST_REQUEST = Duration.ofSeconds(20);

    /** Longer than load balancers usually keep an idle connection, so that they close it first. */
    private static final Duration FOR_NEXT_REQUEST = Duration.ofSeconds(75);

    private static final Duration FOR_READER = Duration.ofMinutes(2);

    private Duration allowedIdle = FOR_FIRST_REQUEST;
    private Duration idle = Duration.ZERO;
    private Duration unread = Duration.ZERO;

    enum State {
        /** No request is under way. The headers of one may be arriving. */
        IDLE,
        SERVING,
        /** The client is not taking what is written to it. */
        UNREAD
    }

    void requestBegan() {
        allowedIdle = FOR_NEXT_REQUEST;
        idle = Duration.ZERO;
        unread = Duration.ZERO;
    }

    boolean isOverAfter(State state) {
        if (state == State.IDLE) {
            idle = idle.plus(BETWEEN_LOOKS);
        } else if (state == State.UNREAD) {
            unread = unread.plus(BETWEEN_LOOKS);
        }
        return idle.compareTo(allowedIdle) > 0 || unread.compareTo(FOR_READER) > 0;
    }
}
