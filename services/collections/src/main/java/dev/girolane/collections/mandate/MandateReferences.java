package dev.girolane.collections.mandate;

import dev.girolane.collections.bank.account.CollectionAccount;
import dev.girolane.model.debit.MandateSpelling;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.Ids;
import dev.girolane.runtime.Digests;
import java.util.Locale;

/**
 * The references by which banks know mandates. They are unique within a collection account, and merchants share the operator's. There
 * each merchant's start with a prefix of its own, so that no merchant can meet, or take, another's.
 */
public final class MandateReferences {
    private static final int PREFIX_LENGTH = 8;
    private static final int RANDOM_LENGTH = 12;

    private MandateReferences() {}

    static String random() {
        return "M" + key(Ids.secret().substring(0, RANDOM_LENGTH));
    }

    static String in(CollectionAccount account, AccountId merchant, String reference) {
        return account.isOwn() ? reference : prefixed(merchant, reference);
    }

    /** The same reference always gives the same, so that a merchant finds a mandate by the one that it knows. */
    static String prefixed(AccountId merchant, String reference) {
        // The end of an id is random, and not its owner's to choose.
        String prefix = key(merchant.value().substring(merchant.value().length() - PREFIX_LENGTH)) + "-";
        if (key(reference).startsWith(prefix)) {
            return reference;
        }
        int room = MandateSpelling.LONGEST_REFERENCE - prefix.length();
        return prefix
                + (reference.length() <= room
                        ? reference
                        : key(Digests.sha256(key(reference)).substring(0, room)));
    }

    /** Banks ignore its case. */
    static String key(String reference) {
        return reference.toUpperCase(Locale.ROOT);
    }
}
