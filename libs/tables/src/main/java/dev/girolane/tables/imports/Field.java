package dev.girolane.tables.imports;

import java.util.EnumSet;
import java.util.Set;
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
    TOTAL_CYCLES;

    public static final Set<Field> OF_CUSTOMERS = Set.copyOf(EnumSet.range(REFERENCE, DESCRIPTION));
    public static final Set<Field> OF_SCHEDULES =
            Set.copyOf(EnumSet.complementOf(EnumSet.of(INVOICE_NUMBER, DUE_DATE)));

    /** A table needs one of these to say whose a row is. */
    static final Set<Field> NAMING = Set.of(REFERENCE, NAME, LAST_NAME, COMPANY);
}
