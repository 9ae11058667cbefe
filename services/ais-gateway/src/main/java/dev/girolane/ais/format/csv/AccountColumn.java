package dev.girolane.ais.format.csv;

import dev.girolane.ais.format.Options.Column;
import dev.girolane.tables.UnreadableFile;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Decides whether a column that is just called "Account" holds the own account or the other party's. */
final class AccountColumn {
    private AccountColumn() {}

    /** @param inTitle the IBAN above the header, if there is one */
    static Headers settle(Headers headers, Survey survey, @Nullable String inTitle) {
        int index = headers.index(Column.ACCOUNT);
        if (headers.given().containsKey(Column.ACCOUNT)
                || !headers.isIn("header.anyAccount", index)
                || new Parties(headers).hasIban()) {
            return headers;
        }
        Set<String> values = survey.values(index);
        long accounts = values.stream().filter(RowKind::hasDigit).count();
        boolean afterName = headers.has(Column.NAME) && headers.index(Column.NAME) < index;
        boolean otherThanTitle =
                inTitle != null && accounts > 1 && values.stream().noneMatch(value -> isPartOf(value, inTitle));
        if (otherThanTitle || (afterName && accounts > 0 && values.contains(""))) {
            return headers.with(Column.IBAN, index);
        }
        if (afterName && accounts > 1 && survey.accountFollowsName()) {
            throw new UnreadableFile("The file has several accounts in one column. " + advice(headers));
        }
        return headers;
    }

    private static String advice(Headers headers) {
        String label = headers.label(headers.index(Column.ACCOUNT));
        return "If they are the other parties', add columns=iban:" + label
                + ". If they are your own, add columns=account:" + label + ".";
    }

    private static boolean isPartOf(String account, String iban) {
        String plain = account.replaceAll("\\W", "");
        return !plain.isEmpty() && iban.contains(plain);
    }
}
