package dev.girolane.gateway.proxy;

import java.util.ArrayList;
import java.util.List;

/** What one request has claimed. Only the request's own event loop touches it. */
final class Holdings {
    private final List<Shares.Claim> claims = new ArrayList<>();
    private final List<Runnable> atEnd = new ArrayList<>();
    private boolean forwarded;
    private boolean released;

    void add(Shares.Claim claim) {
        claims.add(claim);
        if (released) {
            claim.release();
        }
    }

    void atEnd(Runnable action) {
        if (released) {
            action.run();
        } else {
            atEnd.add(action);
        }
    }

    /** From now on a caller who hangs up frees nothing, because the service is still at work for them. */
    void keepUntilAnswered() {
        forwarded = true;
    }

    /** The caller has had an answer, or has gone. */
    void callerDone() {
        if (!forwarded) {
            release();
        }
    }

    void release() {
        if (!released) {
            released = true;
            claims.forEach(Shares.Claim::release);
            atEnd.forEach(Runnable::run);
        }
    }

    boolean isReleased() {
        return released;
    }
}
