package dev.girolane.ebics;

import java.time.Clock;
import java.time.Instant;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The way to one bank. It reads every answer's codes, checks its signature, and reports each exchange. */
public final class Line {
    private final Transport transport;
    private final Consumer<Exchange> log;
    private final Clock clock;

    public interface Transport {
        /** Returns the body of an answer with the status 200, or throws {@link EbicsFailure#noAnswer}. */
        byte[] post(byte[] request);
    }

    /**
     * @param step such as {@code BTD camt.053, segment 2}
     * @param code absent if no answer could be read
     * @param trouble absent if it worked
     */
    public record Exchange(
            String step,
            Instant began,
            @Nullable String transactionId,
            @Nullable String code,
            @Nullable String trouble) {}

    public Line(Transport transport, Consumer<Exchange> log, Clock clock) {
        this.transport = transport;
        this.log = log;
        this.clock = clock;
    }

    Instant now() {
        return clock.instant();
    }

    /**
     * @param bank absent for HEV and for joining, whose answers EBICS does not sign
     * @param transaction that the answer must name, so that an old one cannot be played again
     */
    <T> T ask(
            String step,
            byte[] request,
            @Nullable KnownKey bank,
            @Nullable String transaction,
            Function<Answer, T> read) {
        Instant began = now();
        try {
            Answer answer = new Answer(Xml.parse(transport.post(request)));
            check(answer, bank, transaction);
            T result = read.apply(answer);
            log.accept(new Exchange(step, began, answer.transactionId(), answer.code(), null));
            return result;
        } catch (BadMessage unreadable) {
            throw logged(step, began, transaction, unreadable(unreadable));
        } catch (EbicsFailure failure) {
            throw logged(step, began, transaction, failure);
        }
    }

    static EbicsFailure unreadable(BadMessage why) {
        return EbicsFailure.noAnswer("The answer is not one of EBICS: " + why.getMessage() + ".");
    }

    private static void check(Answer answer, @Nullable KnownKey bank, @Nullable String transaction) {
        String code = answer.code();
        boolean signed = bank != null
                && answer.isSignedBy(bank)
                && (transaction == null || transaction.equalsIgnoreCase(answer.transactionId()));
        if (ReturnCode.isError(code)) {
            throw EbicsFailure.refused(code, signed);
        }
        if (bank != null && !signed) {
            throw EbicsFailure.noAnswer(
                    "The answer does not have the bank's signature for this request, so it was not used. If the bank has announced new keys, fetch them again.");
        }
    }

    private EbicsFailure logged(String step, Instant began, @Nullable String transaction, EbicsFailure failure) {
        boolean nothingNew = failure.isSigned() && failure.says(ReturnCode.NO_DOWNLOAD_DATA_AVAILABLE);
        log.accept(new Exchange(step, began, transaction, failure.code(), nothingNew ? null : failure.words()));
        return failure;
    }
}
