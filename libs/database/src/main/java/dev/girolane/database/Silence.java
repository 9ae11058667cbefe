package dev.girolane.database;

/**
 * Tells a server that has stopped answering from one that is busy with a long statement. It counts ticks and not time, so that a pause
 * of this process is not held against the server.
 */
final class Silence {
    enum Verdict {
        FINE,
        /** Ask the server something on a connection of its own. */
        ASK,
        AWAY
    }

    private final long patienceTicks;
    private long silentTicks;

    Silence(long patienceTicks) {
        this.patienceTicks = patienceTicks;
    }

    /**
     * @param waiting whether anything waits for the server
     * @param heard whether it has said anything since the last tick
     */
    Verdict tick(boolean waiting, boolean heard) {
        boolean away = silentTicks > patienceTicks;
        silentTicks = heard || !(waiting || away) ? 0 : silentTicks + 1;
        if (silentTicks == 0) {
            return Verdict.FINE;
        }
        return silentTicks > patienceTicks ? Verdict.AWAY : Verdict.ASK;
    }
}
