package dev.girolane.model.erasure;

import dev.girolane.model.Mode;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.CollectionAccountId;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What is to be erased, on {@link dev.girolane.model.Topic#ERASURES}. It names the payer only by digests. A service that
 * finds more objects of that payer publishes them {@linkplain #of under the same id}, for the services downstream.
 *
 * @param account whose records are searched for the e-mail address; absent when the operator asks, for every account's
 * @param objects the ids of the payer's payments, their attempts and refunds, and whatever other services add
 * @param references of those payments and refunds, as they are on a statement
 * @param entries their places in the statements
 */
public record Erasure(
        String id,
        Mode mode,
        @Nullable AccountId account,
        @Nullable String emailDigest,
        List<String> ibanDigests,
        List<String> objects,
        List<String> references,
        List<Entry> entries) {

    public record Entry(CollectionAccountId account, long sequence) {}

    /** SQL for the digest of the e-mail address or IBAN in a column. */
    public static String digestIn(String column) {
        return "encode(sha256(convert_to(lower(btrim(" + column + ")), 'UTF8')), 'hex')";
    }

    public Erasure of(List<String> moreObjects) {
        return new Erasure(id, mode, account, null, List.of(), moreObjects, List.of(), List.of());
    }

    /** Gives the objects' ids as a parameter for {@code = ANY (?)}. */
    public Object objectIds() {
        return objects.toArray(String[]::new);
    }
}
