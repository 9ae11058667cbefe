package dev.girolane.collections.mandate;

import dev.girolane.collections.bank.account.CollectionAccount;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.Ids;
import dev.girolane.runtime.Digests;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * The references by which banks know mandates. They are unique within a collection account, and merchants share the operator's. There
 * each merchant's start with a prefix of its own, so that no merchant can meet, or take, another's.
 */
public final class MandateReferences {
    static final int LONGEST = 35;
    private static final Pattern CHARACTERS = Pattern.compile("[A-Za-z0-9/?:().,'+ -]+");
    private static final int PREFIX_LENGTH = 8;
    private static final int RANDOM_LENGTH = 12;

    private MandateReferences() {}

    /** A reference is never respelt, because the payer's bank compares it with the one that was signed. */
    public static String checked(String given) {
        String reference = given.strip();
        if (reference.length() > LONGEST || !CHARACTERS.matcher(reference).matches()) {
            throw new IllegalArgumentException(
                    "must be 1 to " + LONGEST + " of the characters a-z A-Z 0-9 / - ? : ( ) . , ' + and space");
        }
        if (reference.startsWith("/") || reference.endsWith("/") || reference.contains("//")) {
            throw new IllegalArgumentException("must not start or end with a slash, or have two in a row");
        }
        return reference;
    }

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
        int room = LONGEST - prefix.length();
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
