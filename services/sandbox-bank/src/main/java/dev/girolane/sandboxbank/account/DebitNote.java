package dev.girolane.sandboxbank.account;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.girolane.money.Iban;
import java.time.LocalDate;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jilt.Builder;
import org.jilt.BuilderStyle;
import org.jspecify.annotations.Nullable;

/**
 * What a statement says of an entry that a direct debit caused.
 *
 * @param details none if the bank does not list them
 */
@Schema(name = "SandboxDebitNote")
@JsonInclude(JsonInclude.Include.NON_NULL)
@Builder(style = BuilderStyle.STAGED)
public record DebitNote(
        String creditorId,
        @Nullable String mandateId,

        @Schema(description = "On a sum, the `PmtInfId` of its debits.") @Nullable
        String block,

        @Schema(description = "On a sum, how many debits it is for.") @Nullable
        Integer count,

        @Nullable String reasonCode,

        @Schema(description = "On what comes back, the debit's amount without charges.") @Nullable
        Long instructed,

        @Nullable LocalDate collectedOn,
        @Schema(hidden = true) @Nullable List<Detail> details) {
    /** One debit in a sum. */
    @Schema(hidden = true)
    public record Detail(String endToEndId, String mandateId, long amount, String name, Iban iban, String remittance) {}
}
