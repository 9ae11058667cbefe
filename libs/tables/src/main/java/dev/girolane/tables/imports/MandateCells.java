package dev.girolane.tables.imports;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.model.debit.DebitScheme;
import dev.girolane.model.debit.MandateRow;
import dev.girolane.model.debit.MandateRowBuilder;
import dev.girolane.model.debit.MandateSpelling;
import dev.girolane.model.json.Json;
import dev.girolane.money.Bic;
import dev.girolane.money.CreditorId;
import dev.girolane.money.Iban;
import dev.girolane.tables.Headings;
import java.time.LocalDate;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the cells of a row that describe a mandate which was signed elsewhere. */
public final class MandateCells {
    private static final Pattern CORE =
            Pattern.compile("(sepa)?(core|cor1|basis|basic|standard)(lastschrift|mandate?)?");
    private static final Pattern B2B = Pattern.compile("(sepa)?(b2b|firmen|firma|business)(lastschrift|mandate?)?");

    private MandateCells() {}

    /** A row with neither a mandate's reference nor the day of its signing has none, whatever its other cells hold. */
    public static @Nullable MandateRow read(ImportRow row, @Nullable Iban iban) {
        if (!row.has(Field.MANDATE_REFERENCE) && !row.has(Field.MANDATE_SIGNED_ON)) {
            return null;
        }
        for (Field needed : List.of(Field.MANDATE_REFERENCE, Field.MANDATE_SIGNED_ON, Field.IBAN)) {
            if (!row.has(needed)) {
                row.fault("has a mandate, and no " + Json.name(needed));
            }
        }
        String reference = row.text(Field.MANDATE_REFERENCE, MandateSpelling.LONGEST_REFERENCE) == null
                ? null
                : row.parse(Field.MANDATE_REFERENCE, MandateSpelling::checkedReference);
        LocalDate signedOn = row.date(Field.MANDATE_SIGNED_ON);
        LocalDate lastUsedOn = row.date(Field.MANDATE_LAST_USED_ON);
        DebitScheme scheme =
                requireNonNullElse(row.parse(Field.MANDATE_SCHEME, MandateCells::scheme), DebitScheme.CORE);
        String holder = row.text(Field.ACCOUNT_HOLDER, MandateSpelling.LONGEST_HOLDER);
        Bic bic = row.parse(Field.BIC, Bic::new);
        CreditorId creditorId = row.parse(Field.PREVIOUS_CREDITOR_ID, CreditorId::new);
        String creditorName = row.text(Field.PREVIOUS_CREDITOR_NAME, MandateSpelling.LONGEST_HOLDER);
        return reference == null || signedOn == null || iban == null
                ? null
                : MandateRowBuilder.mandateRow()
                        .line(row.line())
                        .reference(reference)
                        .scheme(scheme)
                        .iban(iban)
                        .signedOn(signedOn)
                        .lastUsedOn(lastUsedOn)
                        .holder(holder)
                        .bic(bic == null || Bic.tryParse(bic.value()).isEmpty() ? null : bic)
                        .previousCreditorId(creditorId)
                        .previousCreditorName(creditorName)
                        .build();
    }

    private static DebitScheme scheme(String cell) {
        String word = Headings.fold(cell);
        if (CORE.matcher(word).matches()) {
            return DebitScheme.CORE;
        }
        if (B2B.matcher(word).matches()) {
            return DebitScheme.B2B;
        }
        throw new IllegalArgumentException(
                "must be core or b2b. If the column says something else, leave it out with columns=mandate_scheme:none");
    }
}
