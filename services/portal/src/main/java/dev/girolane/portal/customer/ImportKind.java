package dev.girolane.portal.customer;

import dev.girolane.model.json.Json;
import java.util.List;
import java.util.stream.Stream;

/** What a table can be imported as. */
public enum ImportKind {
    CUSTOMERS("invoice_number", "due_date"),
    SCHEDULES("interval", "start_date", "schedule_reference", "total_cycles");

    @SuppressWarnings("ImmutableEnumChecker")
    private final List<String> fields;

    ImportKind(String... own) {
        this.fields = Stream.concat(
                        Stream.of(
                                "reference",
                                "name",
                                "first_name",
                                "last_name",
                                "company",
                                "email",
                                "phone",
                                "street",
                                "building_number",
                                "post_code",
                                "town",
                                "country",
                                "vat_id",
                                "locale",
                                "iban",
                                "amount",
                                "currency",
                                "description",
                                "mandate_reference",
                                "mandate_signed_on",
                                "mandate_last_used_on",
                                "mandate_scheme",
                                "account_holder",
                                "bic",
                                "previous_creditor_id",
                                "previous_creditor_name"),
                        Stream.of(own))
                .toList();
    }

    /** What a column can be read as. */
    public List<String> fields() {
        return fields;
    }

    /** The list under {@code /portal} that it adds to. */
    public String section() {
        return Json.name(this);
    }

    public boolean isOfSchedules() {
        return this == SCHEDULES;
    }
}
