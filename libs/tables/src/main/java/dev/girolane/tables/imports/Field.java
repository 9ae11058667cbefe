package dev.girolane.tables.imports;

import java.util.EnumSet;
import java.util.Set;
import java.util.stream.Collectors;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

/** What a column of an imported list can be. */
@Schema(name = "ImportField")
public enum Field {
    REFERENCE,
    NAME,
    FIRST_NAME,
    LAST_NAME,
    COMPANY,
    EMAIL,
    PHONE,
    STREET,
    BUILDING_NUMBER,
    POST_CODE,
    TOWN,
    COUNTRY,
    VAT_ID,
    LOCALE,
    IBAN,
    INVOICE_NUMBER,
    DUE_DATE,
    AMOUNT,
    CURRENCY,
    DESCRIPTION,
    INTERVAL,
    START_DATE,
    SCHEDULE_REFERENCE,
    TOTAL_CYCLES,
    MANDATE_REFERENCE,
    MANDATE_SIGNED_ON,
    MANDATE_LAST_USED_ON,
    MANDATE_SCHEME,
    ACCOUNT_HOLDER,
    BIC,
    PREVIOUS_CREDITOR_ID,
    PREVIOUS_CREDITOR_NAME;

    public static final Set<Field> OF_CUSTOMERS =
            Set.copyOf(EnumSet.complementOf(EnumSet.range(INTERVAL, TOTAL_CYCLES)));

    public static final Set<Field> OF_SCHEDULES =
            Set.copyOf(EnumSet.complementOf(EnumSet.of(INVOICE_NUMBER, DUE_DATE)));

    public static final Set<Field> OF_SCHEDULES_WITHOUT_MANDATES = EnumSet.range(REFERENCE, TOTAL_CYCLES).stream()
            .filter(OF_SCHEDULES::contains)
            .collect(Collectors.toUnmodifiableSet());

    /** A table needs one of these to say whose a row is. */
    static final Set<Field> NAMING = Set.of(REFERENCE, NAME, LAST_NAME, COMPANY);
}
