package dev.girolane.collections.mandate;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.collections.core.debit.Mandate;
import dev.girolane.collections.core.debit.Presented;
import dev.girolane.model.debit.DebitScheme;
import dev.girolane.model.id.CustomerId;
import dev.girolane.model.json.Json;
import dev.girolane.money.Bic;
import dev.girolane.money.CreditorId;
import dev.girolane.money.Iban;
import dev.girolane.tables.Headings;
import dev.girolane.tables.imports.Field;
import dev.girolane.tables.imports.ImportRow;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jilt.Builder;
import org.jilt.BuilderStyle;
import org.jspecify.annotations.Nullable;

/** A mandate that was signed elsewhere, as a row of a list has it. */
@Builder(style = BuilderStyle.STAGED)
public record MandateRow(
        long line,
        String reference,
        DebitScheme scheme,
        Iban iban,
        LocalDate signedOn,
        @Nullable LocalDate lastUsedOn,
        @Nullable String holder,
        @Nullable Bic bic,
        @Nullable CreditorId previousCreditorId,
        @Nullable String previousCreditorName) {
    private static final Pattern CORE =
            Pattern.compile("(sepa)?(core|cor1|basis|basic|standard)(lastschrift|mandate?)?");
    private static final Pattern B2B = Pattern.compile("(sepa)?(b2b|firmen|firma|business)(lastschrift|mandate?)?");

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
        String reference = row.text(Field.MANDATE_REFERENCE, MandateReferences.LONGEST) == null
                ? null
                : row.parse(Field.MANDATE_REFERENCE, MandateReferences::checked);
        LocalDate signedOn = row.date(Field.MANDATE_SIGNED_ON);
        LocalDate lastUsedOn = row.date(Field.MANDATE_LAST_USED_ON);
        DebitScheme scheme = requireNonNullElse(row.parse(Field.MANDATE_SCHEME, MandateRow::scheme), DebitScheme.CORE);
        String holder = row.text(Field.ACCOUNT_HOLDER, MandateRules.LONGEST_HOLDER);
        Bic bic = row.parse(Field.BIC, Bic::new);
        CreditorId creditorId = row.parse(Field.PREVIOUS_CREDITOR_ID, CreditorId::new);
        String creditorName = row.text(Field.PREVIOUS_CREDITOR_NAME, MandateRules.LONGEST_HOLDER);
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

    /** @param known the mandate that has its reference, which fills the cells that are empty */
    MandateCommand toCommand(CustomerId customer, @Nullable Mandate known) {
        Optional<Mandate.Debtor> debtor = Optional.ofNullable(known).map(Mandate::debtor);
        Optional<Presented> before = Optional.ofNullable(known).map(Mandate::imported);
        return MandateCommandBuilder.mandateCommand()
                .customerId(customer)
                .scheme(scheme)
                .iban(iban)
                .reference(reference)
                .signedOn(signedOn)
                .lastUsedOn(Stream.of(lastUsedOn, known == null ? null : known.lastUsedOn())
                        .filter(Objects::nonNull)
                        .max(Comparator.naturalOrder())
                        .orElse(null))
                .holder(
                        holder != null
                                ? holder
                                : debtor.map(Mandate.Debtor::holder).orElse(null))
                .bic(
                        bic != null
                                ? bic
                                : debtor.filter(same -> same.iban().equals(iban))
                                        .map(Mandate.Debtor::bic)
                                        .orElse(null))
                .address(debtor.map(Mandate.Debtor::address).orElse(null))
                .previousCreditorId(
                        previousCreditorId != null
                                ? previousCreditorId
                                : before.map(Presented::creditorId).orElse(null))
                .previousCreditorName(
                        previousCreditorName != null
                                ? previousCreditorName
                                : before.map(Presented::creditorName).orElse(null))
                .build();
    }

    /** The same for rows that say the same, as those of one customer's invoices do. */
    int fingerprint(CustomerId customer) {
        return Objects.hash(
                customer, scheme, iban, signedOn, lastUsedOn, holder, bic, previousCreditorId, previousCreditorName);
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

    @Override
    public String toString() {
        return "MandateRow[" + line + "]";
    }
}
