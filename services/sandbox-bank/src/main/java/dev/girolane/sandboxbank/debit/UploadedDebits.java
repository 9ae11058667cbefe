package dev.girolane.sandboxbank.debit;

import dev.girolane.money.Iban;
import dev.girolane.sandboxbank.account.Account;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.io.ByteArrayInputStream;

/** Takes a pain.008 that came over a protocol for files. */
@Singleton
public final class UploadedDebits {
    private final AcceptDebits acceptor;

    UploadedDebits(AcceptDebits acceptor) {
        this.acceptor = acceptor;
    }

    /** Returns its {@code MsgId}, or throws a {@link Problem} if it is no pain.008. */
    public static String messageId(byte[] file, Iban creditor) {
        return Pain008Reader.read(new ByteArrayInputStream(file), creditor).messageId();
    }

    /** Answers the pain.002. */
    public Uni<String> accept(Account creditor, byte[] file, boolean collectNow) {
        return acceptor.accept(
                creditor,
                Pain008Reader.read(new ByteArrayInputStream(file), creditor.iban()),
                new AcceptDebits.Terms(null, collectNow, false, false));
    }
}
