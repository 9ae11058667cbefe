package dev.girolane.orders.peer;

import dev.girolane.web.caller.Call;

/** Calls another service with the caller's own token, and passes its refusals on. */
public final class OnBehalf {
    private OnBehalf() {}

    public static String token(Call call) {
        return call.header("Authorization").orElseThrow();
    }
}
