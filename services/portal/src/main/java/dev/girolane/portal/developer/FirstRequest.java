package dev.girolane.portal.developer;

import dev.girolane.portal.page.Frame;
import dev.girolane.portal.page.Notice;
import dev.girolane.runtime.Platform;
import jakarta.inject.Singleton;
import org.jspecify.annotations.Nullable;

/** A command that works as it is copied, which it can only while the key in it is still known. */
@Singleton
public final class FirstRequest {
    private final Frame frame;
    private final Platform platform;

    FirstRequest(Frame frame, Platform platform) {
        this.frame = frame;
        this.platform = platform;
    }

    /** Null unless a sandbox key has just been made. A live one would ask somebody for real money. */
    public @Nullable String withNewKey() {
        Notice notice = frame.notice();
        return notice == null || notice.secret() == null || !notice.secret().startsWith("gl_test_")
                ? null
                : """
                curl %s/v1/payments \\
                  -H 'Authorization: Bearer %s' \\
                  -H 'Content-Type: application/json' \\
                  -d '{"amount": 4500, "currency": "EUR", "description": "My first payment"}'""".formatted(platform.publicUrl(), notice.secret());
    }
}
