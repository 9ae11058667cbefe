package dev.girolane.ais.entry.rules;

/**
 * What tells one entry from another of the same amount. Each is a digest, and 0 if the source does not say.
 *
 * @param uniqueId whether no other entry in its file has that id
 * @param fingerprint of the platform's references in it, or of its words if it has none
 * @param payer of the other party's IBAN
 * @param particulars of the other party's name, the end-to-end id and the structured reference
 */
public record Clues(long bankId, boolean uniqueId, long fingerprint, Detail detail, int payer, int particulars) {
    boolean isDetailed() {
        return detail != Detail.BARE;
    }

    boolean hasUniqueIdOf(Clues other) {
        return uniqueId && other.uniqueId && bankId == other.bankId;
    }

    boolean namesOtherReference(Clues other) {
        return detail == Detail.ONE_REFERENCE
                && other.detail == Detail.ONE_REFERENCE
                && fingerprint != other.fingerprint;
    }

    boolean namesOtherPayer(Clues other) {
        return differ(payer, other.payer);
    }

    /** This means something only between sources that word entries alike. An equal id outweighs other words. */
    boolean isWordedOtherwise(Clues other) {
        return (bankId != 0 && other.bankId != 0)
                ? bankId != other.bankId
                : differ(fingerprint, other.fingerprint) || differ(particulars, other.particulars);
    }

    /** Is higher the fewer entries this could be. */
    int weight() {
        return (isDetailed() ? 4 : 0) + (payer != 0 ? 2 : 0) + (bankId != 0 ? 1 : 0);
    }

    private static boolean differ(long one, long other) {
        return one != 0 && other != 0 && one != other;
    }
}
